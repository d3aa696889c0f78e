package io.gaugeway.transport.virtual;

import io.gaugeway.api.Setting;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.dq.DqTarget;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import io.gaugeway.transport.virtual.BusFaults.TransferFault;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Plays each break and bit of a transfer to its gauge as a pulse, with the host's timing. */
final class VirtualDqLine implements DqLine {
  /** Midway between the longest 1 and the shortest 0 that the datasheet allows. */
  private static final int SAMPLE_MICROS = 1125;

  private static final int WRITE = 0x80;

  private final Settings settings;
  private final PartContext context;
  private final int oneMicros;
  private final int zeroMicros;
  private final int cycleMicros;
  private final int breakMicros;
  private final int recoveryMicros;
  private final BusFaults faults;

  static Setting timing() {
    return Setting.group(
        "dq",
        List.of(
            micros("one-us", 400, "How long a 1 is low"),
            micros("zero-us", 1850, "How long a 0 is low"),
            micros("cycle-us", 3300, "From one bit's start to the next"),
            micros("break-us", 3750, "How long a break is low"),
            micros("recovery-us", 1200, "The pause after a break")),
        "The host's timing, if the line is DQ");
  }

  private static Setting micros(String name, int usual, String description) {
    return Setting.integer(name, "µs", 1, 1_000_000, description)
        .withDefault(Integer.toString(usual));
  }

  VirtualDqLine(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    faults = new BusFaults(settings, context);
    Settings timing = settings.group("dq");
    oneMicros = timing.integer("one-us");
    zeroMicros = timing.integer("zero-us");
    cycleMicros = timing.integer("cycle-us");
    breakMicros = timing.integer("break-us");
    recoveryMicros = timing.integer("recovery-us");
  }

  @Override
  public void checkFit() {
    if (!(context.gauge().port() instanceof DqTarget)) {
      throw settings.problem(
          "type", "this is a DQ line, and the gauge has none. Restart the pack to change its bus.");
    }
  }

  @Override
  public int read(int register) throws IOException {
    DqTarget gauge = command(register);
    int value = 0;
    for (int bit = 0; bit < 8; bit++) {
      int lowMicros = gauge.nextPulseMicros();
      if (lowMicros == 0) {
        throw new IOException(String.format("nothing answers a read of register 0x%02x", register));
      }
      value |= (lowMicros < SAMPLE_MICROS ? 1 : 0) << bit;
    }
    timeOutIfStretched();
    return faults.hits(TransferFault.BIT_FLIP) ? value ^ 1 : value;
  }

  @Override
  public void write(int register, int value) throws IOException {
    send(command(WRITE | register), value);
    timeOutIfStretched();
  }

  private void timeOutIfStretched() throws IOException {
    if (faults.hits(TransferFault.STRETCH)) {
      throw new IOException("the DQ line stays low after the transfer");
    }
  }

  private DqTarget command(int command) throws IOException {
    if (faults.areLinesLow()
        || faults.hits(TransferFault.TIMEOUT)
        || faults.hits(TransferFault.NACK)
        || faults.hits(TransferFault.DATA_NACK)
        || faults.hits(TransferFault.STUCK)) {
      throw new IOException("nothing answers on the DQ line");
    }
    DqTarget gauge = (DqTarget) context.gauge().port();
    gauge.pulse(breakMicros, recoveryMicros);
    send(gauge, command);
    return gauge;
  }

  /** The least significant bit goes first. */
  private void send(DqTarget gauge, int value) {
    for (int bit = 0; bit < 8; bit++) {
      int lowMicros = ((value >> bit) & 1) == 1 ? oneMicros : zeroMicros;
      gauge.pulse(lowMicros, Math.max(0, cycleMicros - lowMicros));
    }
  }

  @Override
  public void setFault(String name, boolean active) {
    faults.set(name, active);
  }

  @Override
  public int stateVersion() {
    return BusFaults.STATE_VERSION;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    faults.save(out);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    faults.restore(version, in);
  }
}
