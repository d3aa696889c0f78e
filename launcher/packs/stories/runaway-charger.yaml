# A charger that never stops is left on a nearly full pack. The bq2084 cuts it off.
id: runaway-charger
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2, soc: 95}
afe:        {type: bq29312-sim, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:
  type: bq2084
  flash: {device-name: GW-4S, edv2: 3100}
scenario:
  - Charge at 2 A for 1 hour
  - Expect charge_fet is off
  - Expect current_ma is 0
  - Expect voltage_mv below 17600
  - Expect flag TERMINATE_CHARGE_ALARM
  - Expect protection is Overvoltage
  # A load is still served, and the fault ends once the cells are back below 4.15 V.
  - Discharge at 1 A for 30 minutes
  - Expect current_ma is -1000
  - Expect protection is none
