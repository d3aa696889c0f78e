# A real bq27510-G2 on a Linux I2C bus. See docs/guides/read-a-real-battery.md for the wiring.
id: hardware-bq27510
transport: {type: linux-i2c, device: /dev/i2c-1}
driver:    {type: bq27510}
