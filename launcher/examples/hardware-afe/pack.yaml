# The driver on its simulated chip. After 'mvn verify': gaugeway run pack.yaml --deploy target
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 4}
afe:        {type: ax4, device: simulated, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:      {type: estimator}
scenario:
  - Discharge at 1 A for 10 minutes
  - Expect current_ma between -1010 and -990
