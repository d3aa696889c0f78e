# A real bq2012, with its DQ line on a UART. It is only read. See bundles/transport/serial-dq/README.md for the wiring.
id: hardware-bq2012
transport: {type: serial-dq, device: /dev/ttyUSB0}
driver:    {type: bq2012, sense-milliohm: 100}
