# A laptop battery: a bq2084 with its bq29312, on 4s2p Panasonic 18650PF cells (5800 mAh).
# The gauge's flash is matched to the other parts, for loads up to 1.5C.
id: laptop-4s
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2}
afe:        {type: bq29312-sim, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:
  type: bq2084
  flash: {device-name: GW-4S, edv2: 3100}
scenario:
  - Discharge at 1C until empty
  - Rest for 1 hour
  - Charge until full
