package io.gaugeway.afe.bq769x0;

import io.gaugeway.api.InputException;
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

/** The simulated chip on cells whose voltages a test sets, behind a bus that lists its writes. */
final class ChipOnBus implements I2cBus {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  final List<String> writes = new ArrayList<>();

  /** Each cell has 10 mV more than the one below it. */
  final double[] cellMv;

  final Simulation chip;
  private final Map<String, String> keys = new HashMap<>();
  private final Settings settings;
  private final PartContext context;

  /** Takes changes to the settings, each as {@code key=value}. */
  ChipOnBus(int series, String... changes) {
    new Bq769x0Factory(null)
        .settings()
        .forEach(key -> key.defaultValue().ifPresent(value -> keys.put(key.name(), value)));
    keys.putAll(Map.of("sense-milliohm", "5", "variant", "00"));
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
    chip = new Simulation(settings, context);
  }

  private Object setting(String method, Object[] args) {
    String value = keys.get(args[0]);
    return switch (method) {
      case "has" -> value != null;
      case "number" -> Double.valueOf(value);
      case "integer" -> Integer.valueOf(value);
      case "problem" -> new InputException(args[0] + ": " + args[1]);
      default -> value;
    };
  }

  private static <T> T stub(Class<T> type, BiFunction<String, Object[], Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> answers.apply(method.getName(), args)));
  }

  Bq769x0 driver() {
    return new Bq769x0(settings, context, chip);
  }

  /** Returns a driver that has identified and programmed the chip. */
  Bq769x0 programmed() throws IOException {
    Bq769x0 driver = driver();
    driver.identify(this);
    driver.program();
    return driver;
  }

  static Sample measure(Bq769x0 driver) throws IOException {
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

  void write(String bytes) throws I2cException {
    I2cBus.play(chip, I2cMessage.write(0x08, HEX.parseHex(bytes)));
  }

  String read(int register, int length) throws I2cException {
    I2cMessage answer = I2cMessage.read(0x08, length);
    I2cBus.play(chip, I2cMessage.write(0x08, (byte) register), answer);
    return HEX.formatHex(answer.data());
  }
}
