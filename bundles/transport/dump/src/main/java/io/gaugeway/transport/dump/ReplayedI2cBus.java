package io.gaugeway.transport.dump;

import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.I2cTarget;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An I2C bus with a dump's chips on it. */
final class ReplayedI2cBus implements I2cBus {
  private final Map<Integer, ReplayedChip> chips = new HashMap<>();
  private final Wires wires = new Wires();

  ReplayedI2cBus(Map<Integer, Answers> dump) {
    dump.forEach((address, answers) -> chips.put(address, new ReplayedChip(address, answers)));
  }

  @Override
  public Source source() {
    return Source.REPLAYED;
  }

  @Override
  public void transfer(I2cMessage... messages) throws I2cException {
    I2cBus.play(wires, messages);
  }

  @Override
  public Optional<I2cTarget> wires() {
    return Optional.of(wires);
  }

  private final class Wires implements I2cTarget {
    private @Nullable ReplayedChip addressed;

    @Override
    public boolean start(int address, boolean read) {
      stop();
      addressed = chips.get(address);
      return addressed != null && addressed.start(read);
    }

    @Override
    public boolean write(int value) {
      return addressed != null && addressed.write(value);
    }

    @Override
    public int read() {
      return addressed == null ? ReplayedChip.IDLE : addressed.read();
    }

    @Override
    public void stop() {
      if (addressed != null) {
        addressed.endMessage();
      }
      addressed = null;
    }
  }
}
