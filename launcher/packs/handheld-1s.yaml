# A handheld device: a bq27510-G2 on its board, with one Panasonic 18650PF cell (2900 mAh).
# The gauge's flash and its chemistry profile are matched to the cell, and Impedance Track is on.
id: handheld-1s
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 1, parallel: 1}
afe:        {type: direct, sense-milliohm: 5}
thermistor: {type: 103at}
gauge:
  type: bq27510
  flash: {terminate-voltage: 2500}
scenario:
  - Discharge at 1C until empty
  - Rest for 1 hour
  - Charge until full
