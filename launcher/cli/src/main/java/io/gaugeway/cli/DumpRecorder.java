package io.gaugeway.cli;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Source;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Transport;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Stands between a pack's drivers and its bus, and writes a dump of what passes. */
final class DumpRecorder {
  private final Map<Integer, RecordedChip> chips = new TreeMap<>();
  private final Map<Integer, Integer> dqRegisters = new TreeMap<>();

  /** A chip on a DQ line does not tell its sense resistor, so its dump names that. */
  private String dqSettings = "";

  /** Returns a bus that records, or the same one if a dump cannot hold its kind. */
  Transport wrap(Transport bus, PartContext context) {
    if (bus instanceof DqLine line) {
      if (context.has(Kind.AFE)) {
        dqSettings =
            " sense-milliohm=" + BigDecimal.valueOf(context.afe().senseMilliohms()).toPlainString();
      }
      return new RecordingDqLine(line);
    }
    return bus instanceof I2cBus i2c ? new RecordingI2cBus(i2c) : bus;
  }

  /** Returns the dump's lines, or none if nothing has answered, given the driver's type. */
  List<String> lines(String driver) {
    List<String> lines = new ArrayList<>();
    chips.values().forEach(chip -> lines.addAll(chip.lines()));
    if (!dqRegisters.isEmpty()) {
      lines.addAll(List.of("driver " + driver + dqSettings, "line dq"));
      dqRegisters.forEach((at, value) -> lines.add(String.format("0x%02x: 0x%02x", at, value)));
    }
    if (!lines.isEmpty()) {
      lines.add(0, "# Gaugeway dump, format 1");
    }
    return lines;
  }

  private final class RecordingI2cBus implements I2cBus {
    private final I2cBus bus;

    RecordingI2cBus(I2cBus bus) {
      this.bus = bus;
    }

    @Override
    public Source source() {
      return bus.source();
    }

    @Override
    public void broadcast(I2cMessage message) {
      bus.broadcast(message);
    }

    @Override
    public void transfer(I2cMessage... messages) throws I2cException {
      try {
        bus.transfer(messages);
      } catch (I2cException e) {
        record(messages, false);
        throw e;
      }
      record(messages, true);
    }

    private void record(I2cMessage[] messages, boolean succeeded) {
      for (I2cMessage message : messages) {
        chips.computeIfAbsent(message.address(), RecordedChip::new).take(message, succeeded);
      }
    }
  }

  private final class RecordingDqLine implements DqLine {
    private final DqLine line;

    RecordingDqLine(DqLine line) {
      this.line = line;
    }

    @Override
    public Source source() {
      return line.source();
    }

    @Override
    public int read(int register) throws IOException {
      int value = line.read(register);
      dqRegisters.put(register, value);
      return value;
    }

    @Override
    public void write(int register, int value) throws IOException {
      line.write(register, value);
    }
  }
}
