package io.gaugeway.testkit;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Setting;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.part.Thermistor;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A simulated front-end chip on cells whose voltages a test sets, behind a bus that lists its
 * writes. It needs no framework.
 */
public abstract class ChipBench<C extends SimulatedChip, D extends ChipDriver> implements I2cBus {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  /** The bytes of each write through this bus, in hexadecimal. */
  public final List<String> writes = new ArrayList<>();

  /** At first, each cell has 10 mV more than the one below it. */
  public final double[] cellMv;

  public final C chip;
  protected final Settings settings;
  protected final PartContext context;
  private final Map<String, String> keys = new HashMap<>();
  private final int address;

  /**
   * Takes the chip's keys, their usual values in these tests, and changes, each as {@code
   * key=value}.
   */
  protected ChipBench(
      int address,
      BiFunction<Settings, PartContext, C> simulation,
      List<Setting> schema,
      Map<String, String> usual,
      int series,
      String... changes) {
    this.address = address;
    schema.forEach(key -> key.defaultValue().ifPresent(value -> keys.put(key.name(), value)));
    keys.putAll(usual);
    for (String change : changes) {
      keys.put(change.split("=", -1)[0], change.split("=", -1)[1]);
    }
    cellMv = IntStream.range(0, series).mapToDouble(cell -> 3300 + 10 * cell).toArray();
    settings = stub(Settings.class, this::setting);
    Cells cells =
        stub(
            Cells.class,
            (name, args) ->
                switch (name) {
                  case "rating" -> new CellsRating("LION", series, 1, 2000, 3600, 4200, 3000);
                  case "cellVolts" -> cellMv[(int) args[0]] / 1000;
                  case "celsius" -> 25.0;
                  default -> 0.0;
                });
    context =
        stub(
            PartContext.class,
            (name, args) ->
                switch (name) {
                  case "cells" -> cells;
                  case "thermistor" ->
                      Thermistor.through(new double[] {25, 85}, new double[] {10_000, 1451});
                  case "has" -> false;
                  default -> 25.0;
                });
    chip = simulation.apply(settings, context);
  }

  private @Nullable Object setting(String method, Object[] args) {
    String value = keys.get(args[0]);
    return switch (method) {
      case "has" -> value != null;
      case "number" -> Double.valueOf(requireNonNull(value));
      case "integer" -> Integer.valueOf(requireNonNull(value));
      case "problem" -> new InputException(args[0] + ": " + args[1]);
      default -> value;
    };
  }

  private static <T> T stub(Class<T> type, BiFunction<String, Object[], @Nullable Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> answers.apply(method.getName(), args)));
  }

  /** Returns a new driver, which has not yet used the bus. */
  public abstract D driver();

  /** Returns a driver that has identified and programmed the chip. */
  public D programmed() throws IOException {
    D driver = driver();
    driver.identify(this);
    driver.program();
    return driver;
  }

  /** Returns a sample that a driver has filled. */
  public static Sample measure(ChipDriver driver) throws IOException {
    Sample sample = new Sample();
    driver.measure(sample);
    return sample;
  }

  @Override
  public void transfer(I2cMessage... messages) throws I2cException {
    if (!messages[0].isRead() && messages[0].data().length > 1) {
      writes.add(HEX.formatHex(messages[0].data()));
    }
    I2cBus.play(chip, messages);
  }

  /** Writes bytes, given in hexadecimal, and does not list them. */
  public void write(String bytes) throws I2cException {
    I2cBus.play(chip, I2cMessage.write(address, HEX.parseHex(bytes)));
  }

  /** Returns the bytes from a register on, in hexadecimal. */
  public String read(int register, int length) throws I2cException {
    I2cMessage answer = I2cMessage.read(address, length);
    I2cBus.play(chip, I2cMessage.write(address, (byte) register), answer);
    return HEX.formatHex(answer.data());
  }
}
