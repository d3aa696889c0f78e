package io.gaugeway.driver.bq27510;

import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Looks for a bq27510-G2. An EEPROM may have the same address, and would store a question to
 * Control() as data. So only a chip that reads like a gauge is asked for its type.
 */
final class Detector {
  private static final int ADDRESS = 0x55;

  private record Range(int command, int least, int most) {}

  /** In mV, in 0.1 K from -40 to 100 °C, and in percent. */
  private static final List<Range> OF_A_GAUGE =
      List.of(
          new Range(Registers.VOLTAGE, 1000, 5000),
          new Range(Registers.TEMPERATURE, 2331, 3731),
          new Range(Registers.STATE_OF_CHARGE, 0, 100));

  private Detector() {}

  static boolean findsChip(PartContext context) {
    if (!(context.transport() instanceof I2cBus bus)) {
      return false;
    }
    try {
      for (Range range : OF_A_GAUGE) {
        I2cMessage answer = I2cMessage.read(ADDRESS, 2);
        bus.transfer(I2cMessage.write(ADDRESS, (byte) range.command()), answer);
        int word = (answer.data()[0] & 0xff) | ((answer.data()[1] & 0xff) << 8);
        if (word < range.least() || word > range.most()) {
          return false;
        }
      }
      Registers chip = new Registers(context, ADDRESS, Pace.Clock.SYSTEM);
      boolean found =
          Bq27510Driver.isG2(
              chip.control(Bq27510Driver.DEVICE_TYPE), chip.control(Bq27510Driver.FW_VERSION));
      if (found && bus.source() == Source.HARDWARE) {
        // The chip allows two reads of a command in a second, and the driver will need both.
        TimeUnit.SECONDS.sleep(1);
      }
      return found;
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
