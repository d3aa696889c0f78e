# A pack comes in from the frost. The bq20851 asks for nothing, then for a trickle, then for all.
id: cold-charge
ambient: -10
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 3, parallel: 2, soc: 30}
afe:        {type: bq29311-sim, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:
  type: bq20851
  flash: {device-name: GW-3S, edv2: 3100}
scenario:
  - Charge for 10 minutes or until full
  - Expect current_ma is 0
  - Set ambient to 5 degC
  - Charge for 1 hour or until full
  - Expect current_ma is 100
  - Set ambient to 25 degC
  - Charge for 20 minutes or until full
  - Expect current_ma is 2900
  - Charge until full
  - Expect flag FULLY_CHARGED
