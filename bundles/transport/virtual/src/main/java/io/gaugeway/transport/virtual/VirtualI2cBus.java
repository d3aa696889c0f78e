package io.gaugeway.transport.virtual;

import io.gaugeway.api.Fault;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plays each START, byte and STOP of a transfer to its target, and gives up at the first NACK. */
final class VirtualI2cBus implements I2cBus {
  private static final Fault NACK = new Fault("bus-nack", "No address is acknowledged");
  private static final Fault TIMEOUT = new Fault("bus-timeout", "Each transfer times out");
  static final Fault BIT_FLIP =
      new Fault("bus-bit-flip", "The lowest bit of each word is flipped, in reads and broadcasts");
  private static final Fault OFF =
      new Fault("bus-off", "Both lines are low, as when the host is off");
  private static final Fault REMOVED =
      new Fault("pack-removed", "The pack is out of its system: its bus lines are low");
  static final List<Fault> FAULTS = List.of(NACK, TIMEOUT, BIT_FLIP, OFF, REMOVED);

  private final Settings settings;
  private final PartContext context;
  private final boolean showsBroadcasts;
  private final Wires wires = new Wires();
  private final Set<String> faults = new HashSet<>();

  VirtualI2cBus(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    showsBroadcasts = settings.text("broadcasts").equals("shown");
  }

  @Override
  public void checkFit() {
    if (!(context.gauge().port() instanceof I2cTarget gauge)) {
      throw settings.problem(
          "type", "this bus is I2C, and the gauge is not. Restart the pack to change its bus.");
    }
    gauge.setLinesLow(areLinesLow());
  }

  private boolean isDead() {
    return has(NACK) || has(TIMEOUT) || areLinesLow();
  }

  private boolean areLinesLow() {
    return has(OFF) || has(REMOVED);
  }

  @Override
  public void transfer(I2cMessage... messages) throws I2cException {
    if (has(TIMEOUT)) {
      throw new I2cException(I2cException.Reason.TIMEOUT, "the bus timed out");
    }
    I2cBus.play(wires, messages);
  }

  @Override
  public Optional<I2cTarget> wires() {
    return Optional.of(wires);
  }

  /** The gauge, and the front end if it lies on this bus, behind the bus's faults. */
  private final class Wires implements I2cTarget {
    private @Nullable I2cTarget addressed;
    private boolean isFirstByte;

    @Override
    public boolean start(int address, boolean read) {
      isFirstByte = true;
      addressed = isDead() ? null : answering(address, read);
      return addressed != null;
    }

    private @Nullable I2cTarget answering(int address, boolean read) {
      I2cTarget gauge = (I2cTarget) context.gauge().port();
      if (gauge.start(address, read)) {
        return gauge;
      }
      return context.afe().port() instanceof I2cTarget afe && afe.start(address, read) ? afe : null;
    }

    @Override
    public boolean write(int value) {
      return addressed != null && addressed.write(value);
    }

    @Override
    public int read() {
      int value = addressed == null ? 0xff : addressed.read() ^ flip(isFirstByte);
      isFirstByte = false;
      return value;
    }

    @Override
    public void stop() {
      addressed = null;
      ((I2cTarget) context.gauge().port()).stop();
      if (context.afe().port() instanceof I2cTarget afe) {
        afe.stop();
      }
    }
  }

  @Override
  public void broadcast(I2cMessage message) {
    if (isDead()) {
      return;
    }
    byte[] data = message.data();
    if (showsBroadcasts) {
      context.notice(
          String.format(
              "Broadcast w%d@0x%02x %s",
              data.length,
              message.address(),
              HexFormat.ofDelimiter(" ").withPrefix("0x").formatHex(data)));
    }
    if (context.driver().port() instanceof I2cTarget listener) {
      boolean heard = listener.start(message.address(), false);
      for (int i = 0; heard && i < data.length; i++) {
        heard = listener.write((data[i] & 0xff) ^ flip(i == 1));
      }
      listener.stop();
    }
  }

  private int flip(boolean lowByte) {
    return lowByte && has(BIT_FLIP) ? 1 : 0;
  }

  private boolean has(Fault fault) {
    return !faults.isEmpty() && faults.contains(fault.name());
  }

  @Override
  public void setFault(String name, boolean active) {
    if (active) {
      faults.add(name);
    } else {
      faults.remove(name);
    }
    checkFit();
  }
}
