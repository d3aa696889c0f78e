# laptop-4s.yaml on real cells: a bq29312 and an ADC measure them, and the bq2084 model gauges them.
# 'cells' says what they are. This switches real FETs: read docs/guides/gauge-real-cells.md first.
id: hardware-bq29312
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2}
afe:
  type: bq29312
  device: /dev/i2c-1
  sense-milliohm: 10
  cell-pin: /sys/bus/iio/devices/iio:device0/in_voltage0_raw
  current: /sys/bus/iio/devices/iio:device1/in_voltage0_raw
  temperature: /sys/bus/iio/devices/iio:device2/in_temp_raw
thermistor: {type: 103at}
gauge:
  type: bq2084
  flash: {device-name: GW-4S, edv2: 3100}
