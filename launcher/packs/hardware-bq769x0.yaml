# laptop-4s.yaml on real cells: a bq76920 measures them, and the bq2084 model gauges them.
# 'cells' says what they are. This switches real FETs: read docs/guides/gauge-real-cells.md first.
id: hardware-bq769x0
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2}
afe:        {type: bq769x0, device: /dev/i2c-1, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:
  type: bq2084
  flash: {device-name: GW-4S, edv2: 3100}
