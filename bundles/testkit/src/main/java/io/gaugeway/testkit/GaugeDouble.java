package io.gaugeway.testkit;

import io.gaugeway.api.Field;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.Gauge;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Sample;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A gauge that reports its samples as they are, counts charge from the nameplate capacity, and
 * leaves the FETs to the test. It is a 256-byte memory at I2C address 0x50, whose first words are
 * its values.
 */
final class GaugeDouble implements Gauge, I2cTarget {
  static final Map<Field, String> READS =
      Map.of(
          Field.VOLTAGE_MV, "w1@0x50 0 r2",
          Field.CURRENT_MA, "w1@0x50 2 r2",
          Field.TEMPERATURE_C, "w1@0x50 4 r2",
          Field.REMAINING_MAH, "w1@0x50 6 r2");

  private static final int ADDRESS = 0x50;
  private static final double SECONDS_PER_HOUR = 3600;

  private final PartContext parts;
  private final ByteBuffer memory = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
  private double remainingMah;
  private int pointer;
  private boolean expectsPointer;

  GaugeDouble(PartContext parts) {
    this.parts = parts;
    remainingMah = parts.cells().rating().capacityMah();
  }

  @Override
  public void step(Sample sample, AfeControl afe) {
    double milliamps = sample.senseMicrovolts() / parts.afe().senseMilliohms();
    remainingMah += milliamps * sample.seconds() / SECONDS_PER_HOUR;
    memory.rewind();
    append(IntStream.range(0, Sample.MAX_CELLS).mapToDouble(sample::cellMv).sum());
    append(milliamps);
    append(10 * parts.thermistor().celsius(sample.thermistorOhms()));
    append(remainingMah);
  }

  private void append(double word) {
    memory.putShort((short) Math.round(word));
  }

  @Override
  public Port port() {
    return this;
  }

  @Override
  public boolean start(int address, boolean read) {
    expectsPointer = !read;
    return address == ADDRESS;
  }

  @Override
  public boolean write(int value) {
    if (expectsPointer) {
      pointer = value;
      expectsPointer = false;
    } else {
      memory.put(advance(), (byte) value);
    }
    return true;
  }

  @Override
  public int read() {
    return Byte.toUnsignedInt(memory.get(advance()));
  }

  private int advance() {
    int present = pointer;
    pointer = (pointer + 1) % memory.capacity();
    return present;
  }

  @Override
  public void stop() {}
}
