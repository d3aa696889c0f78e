# solar-16s.yaml on real cells, which a bq76952 measures and guards. With --set afe.device=simulated it runs with no hardware.
# This switches real FETs: read docs/guides/gauge-real-cells.md first.
id: hardware-bq769x2
cells:      {type: lithium-ion, model: a123-26650, capacity-mah: 280000, series: 16, soc: 60}
afe:        {type: bq769x2, device: /dev/i2c-1, sense-milliohm: 0.25}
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
