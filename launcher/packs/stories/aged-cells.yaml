# The cells hold 85 % of what the gauge was told. It learns that in steps of at most 256 mAh.
id: aged-cells
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2, health: 85}
afe:        {type: bq29312-sim, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:
  type: bq2084
  flash: {device-name: GW-4S, edv2: 3100}
scenario:
  - Discharge at 1C until empty
  - Expect full_mah is 5544
  - Charge until full
  - Discharge at 1C until empty
  - Expect full_mah is 5288
  - {repeat: 5, steps: [Charge until full, Discharge at 1C until empty]}
  - Expect full_mah between 4300 and 4800
