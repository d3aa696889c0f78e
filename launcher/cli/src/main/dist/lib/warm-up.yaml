# bin/gaugeway runs this once, to learn which classes to archive.
cells:      {type: lithium-ion, series: 4}
afe:        {type: bq29312-sim}
thermistor: {type: 103at}
gauge:      {type: bq2084, flash: {edv2: 3100}}
scenario:
  - Discharge at 1C until empty
  - Rest for 1 minute
  - Charge until full
