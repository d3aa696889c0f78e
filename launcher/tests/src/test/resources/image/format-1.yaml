# A data flash image. Edit the values by name: they override the bytes below.
format: 1
chip: bq2084
flash:
  remaining-time-alarm: 10 min
  remaining-capacity-alarm: 290 mAh
  design-voltage: 14400 mV
  specification-information: 0x31
  manufacture-date: '2024-03-31'
  serial-number: 4711
  cycle-count: 0
  manufacturer-name: 'Texas Inst.'
  device-name: 'GW-4S'
  device-chemistry: 'LION'
  manufacturer-data-length: 13
  pack-configuration: 0xc3
  gauge-configuration: 0x41
  misc-configuration: 0xb00
  digital-filter: 9860 nV
  self-discharge-rate: 0.2 %/day
  electronics-load: 0 µA
  battery-low: 7.031 %
  near-full: 200 mAh
  design-capacity: 5800 mAh
  full-charge-capacity: 5800 mAh
  cycle-count-threshold: 4189 mAh
  charging-voltage: 16800 mV
  precharge-voltage: 2500 mV
  fast-charging-current: 2900 mA
  maintenance-charging-current: 0 mA
  precharge-current: 100 mA
  precharge-temperature: 9.6 °C
  precharge-temperature-hysteresis: 3 °C
  charge-inhibit-temp-low: 0 °C
  charge-inhibit-temp-high: 50 °C
  fast-charge-termination: 100 %
  fully-charged-clear: 95 %
  current-taper-threshold: 193 mA
  current-taper-qual-voltage: 300 mV
  current-taper-window: 40 s
  maximum-overcharge: 580 mAh
  charge-efficiency: 100 %
  overload-current: 9570 mA
  over-voltage-margin: 700 mV
  clear-fail-current: 256 mA
  cell-over-voltage: 4350 mV
  cell-under-voltage: 2300 mV
  terminate-voltage: 10340 mV
  safety-over-voltage: 20000 mV
  charge-suspend-temp-high: 60 °C
  charge-suspend-temp-high-reset: 55 °C
  over-temperature-discharge: 70 °C
  over-temperature-discharge-reset: 60 °C
  safety-overtemperature-charge: 75 °C
  safety-overtemperature-discharge: 75 °C
  charge-suspend-temp-low: 0 °C
  current-deadband: 3 mA
  shutdown-voltage: 8800 mV
  voc75: 15604 mV
  voc50: 14665 mV
  voc25: 14012 mV
  voltage-average-time: 1 s
  correction-current-limit: 64 mA
  edv0: 2585 mV
  edv1: 2845 mV
  edv2: 3100 mV
  edv-t0-factor: 0
  edv-r1-factor: 0
  edv-tc-factor: 0
  edv-c1-factor: 0
  learning-low-temp: 11.9 °C
  ts-const-1: -28285
  ts-const-2: 20848
  ts-const-3: -7537
  ts-const-4: 4012
  ts-const-5: 0
  max-temp: 401.2 K
  afe-state-control: 0x0
  afe-function-control: 0x0
  afe-cell-select: 0x0
  afe-overload: 140 mV
  afe-overload-delay: 31 ms
  afe-short-circuit-charge: 0x17
  afe-short-circuit-discharge: 0x17
  afe-vref: 975 mV
  sense-resistor-gain: 30625
  cc-delta: 282800
  cc-offset: 49701
  dsc-offset: 38
  adc-offset: 38
  temperature-offset: 0 °C
  board-offset: 0
  version: 0x100
  cell-over-voltage-reset: 4150 mV
  cell-under-voltage-reset: 3000 mV
  afe-fail-limit: 2
  cell-balance-threshold: 3900 mV
  cell-balance-window: 100 mV
  cell-balance-min: 40 mV
  cell-balance-interval: 20 s
  cell-imbalance-threshold: 500 mV
  balance-vcell-max: 4150 mV
  balance-imax: 158 mA
  battery-low-lsb: 18
  afe-check-time: 0 s
  sleep-current-threshold: 2 mA
  sleep-current-multiplier: 5
  sleep-time: 20 s
  manufacturer-info-1: 0
  manufacturer-info-2: 0
  manufacturer-info-3: 0
  vmax-charge-voltage: 65535 mV
  voff-charge-voltage: 65535 mV
  von-charge-voltage: 4200 mV
  pulse-max-on-time: 60 s
  pulse-min-off-time: 0.125 s
  max-charge-time: 43200 s
  precharge-detection-current: 10 mA
  charge-detection-current: 81 mA
  discharge-detection-current: -150 mA
  permanent-fail-status: 0x0
  permanent-fail-flag: 0x0
  permanent-fail-config: 0x0
  permanent-fail-input-time: 0 s
  fet-fail-charge-current: 20 mA
  fet-fail-discharge-current: -20 mA
  fet-fail-time: 20 s
  charge-oc-threshold: 9570 mA
  charge-oc-time: 6 s
  discharge-oc-threshold: 11600 mA
  discharge-oc-time: 10 s
  fault-reset-time: 30 s
  vpack-threshold: 9680.055 mV
  shutdown-timer: 20 s
  cell-imbalance-time: 20 s
  age-factor: 0
  fixed-edv0: 2585 mV
  misc-configuration-2: 0x80
  aux-device-name: ''
  aux-manufacturer-name: ''
  afe-recovery: 3 s
  afe-holdoff: 30 s
  over-temperature-time: 10 s
  max-32k-reinit: 3
bytes: |
  00 0a 01 22 38 40 00 31 58 7f 12 67 00 00 0b 54
  65 78 61 73 20 49 6e 73 74 2e 05 47 57 2d 34 53
  00 00 04 4c 49 4f 4e 0d c3 41 0b 00 22 14 00 12
  00 c8 16 a8 00 00 16 a8 10 5d 41 a0 09 c4 0b 54
  00 00 00 64 60 1e 00 01 f4 ff 5f 00 c1 01 2c 28
  40 02 44 02 ff 64 02 22 32 01 ae 25 62 02 bc 01
  f4 01 00 10 fe 08 fc 28 64 00 00 4e 20 02 58 02
  26 02 bc 02 58 02 ee 02 ee 00 ef 03 22 60 3c f4
  bf 56 40 39 49 7f 3d 27 36 bc 3f 24 0e 14 01 40
  0b e1 0b 68 19 0a 19 0b 1d 0c 1c 00 00 00 00 00
  00 08 9b c7 64 14 02 00 01 00 08 02 77 0a 01 80
  01 00 08 18 14 91 83 51 70 e2 8f 0f ac 00 00 0f
  ac 02 00 00 00 12 0f 17 17 26 16 77 a1 93 0a 16
  00 fa c2 25 26 26 00 00 00 40 01 00 05 01 00 32
  10 36 0b b8 00 02 ff ff 0f 3c 00 64 28 14 01 f4
  10 36 00 9e a5 5a 7a 43 20 83 12 00 04 05 14 00
  00 00 00 00 00 ff ff ff ff 10 68 01 e0 00 01 a8
  c0 00 0a 00 51 ff 6a 10 68 10 36 00 00 00 00 00
  00 17 12 26 73 00 14 ff ec 14 25 62 06 2d 50 0a
  1e 28 71 14 14 00 00 0a 19 80 ff ff ff ff ff ff
  00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
  03 1e 0a 00 0a 0a 03
