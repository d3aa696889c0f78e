# A real smart battery on a Linux I2C bus. It is only read. See docs/guides/read-a-real-battery.md for the wiring.
id: hardware-sbs
transport: {type: linux-i2c, device: /dev/i2c-1}
driver:    {type: sbs}
