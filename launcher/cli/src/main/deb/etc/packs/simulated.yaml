# A simulated pack at rest, so that the service has something to show. Put your own in its place in ../gateway.yaml.
cells:      {type: lithium-ion, series: 4}
afe:        {type: bq29312-sim}
thermistor: {type: 103at}
gauge:      {type: bq2084}
