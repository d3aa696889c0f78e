# A house's solar store: sixteen LFP cells of 280 Ah (51 V, 14 kWh), a bq76952 and the estimator.
# The scenario is a clear day, from midnight. Each power is what is left of the sun after the load, or of the load after
# the sun. The solar charger obeys the gauge, and the inverter stops at empty.
id: solar-16s
cells:      {type: lithium-ion, model: a123-26650, capacity-mah: 280000, series: 16, soc: 60}
afe:        {type: bq769x2-sim, sense-milliohm: 0.25}
thermistor: {type: 103at}
gauge:      {type: estimator}
scenario:
  - Discharge at 250 W for 6 hours or until empty      # The night
  - Discharge at 1200 W for 1 hour or until empty      # Breakfast
  - Charge at up to 600 W for 2 hours
  - Charge at up to 2000 W for 2 hours
  - Charge at up to 3000 W for 3 hours                 # Noon: the pack fills
  - Charge at up to 1500 W for 3 hours
  - Discharge at 400 W for 1 hour or until empty
  - Discharge at 2500 W for 1 hour or until empty      # Supper
  - Discharge at 600 W for 3 hours or until empty
  - Discharge at 250 W for 2 hours or until empty
