# A notebook battery: a bq20851 with its bq29311, on 3s2p Panasonic 18650PF cells (5800 mAh).
# The gauge's flash is matched to the other parts, for loads up to 1.5C.
id: notebook-3s
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 3, parallel: 2}
afe:        {type: bq29311-sim, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:
  type: bq20851
  flash: {device-name: GW-3S, edv2: 3100}
scenario:
  - Discharge at 1C until empty
  - Rest for 1 hour
  - Charge until full
