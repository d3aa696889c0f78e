# A pack file: the parts of one battery. This one is simulated, so it runs as it is.
#   gaugeway check FILE     finds mistakes
#   gaugeway run FILE       plays the scenario
#   gaugeway parts [TYPE]   lists the types, or all the settings of one
#   gaugeway schema         prints a JSON Schema, with which an editor completes and checks this file

# id: shed                  # The pack's name. The default is made from the file's name.
ambient: 25 °C              # A number may have any unit of its quantity.

cells:
  type: lithium-ion
  model: panasonic-18650pf  # Or a123-26650 for LFP, or a file that 'gaugeway fit' made of your cell's logs
  series: 4
  parallel: 2
  soc: 80                   # The charge at the start, in %
  # capacity-mah: 3400      # One cell's capacity, if it is not the model's

# The analog front end (AFE) measures the cells, and switches the FETs.
afe:
  type: bq769x2-sim
  sense-milliohm: 5         # The resistor that measures the current

thermistor: 103at           # Short for {type: 103at}

gauge: estimator            # Gaugeway's own. A chip's model, such as bq2084, can take its place.

# What happens to the simulated pack. A gateway lets it rest afterwards.
scenario:
  - Discharge at 1C until empty
  - Rest for 1 hour
  - Charge until full

# To read a real battery that has its own gauge, replace all of the above with:
# transport: {type: linux-i2c, device: /dev/i2c-1}
#
# To gauge real cells, which switches real FETs, follow the guide "Gauge real cells" in the manual.
