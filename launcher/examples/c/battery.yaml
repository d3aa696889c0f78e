# The battery under test: a bq2084 at address 0x0b, on 4s2p cells of 5800 mAh in all.
id: battery
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2}
afe:        {type: bq29312-sim, sense-milliohm: 10}
thermistor: {type: 103at}
gauge:      {type: bq2084, flash: {device-name: GW-4S, edv2: 3100}}
