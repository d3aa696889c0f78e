package io.gaugeway.driver.jbd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data of register 3. A number that no battery has is NaN. */
final class BasicInfo {
  // The offsets of the words, and from VERSION on of the bytes.
  private static final int VOLTAGE = 0;
  private static final int CURRENT = 2;
  private static final int REMAINING = 4;
  private static final int NOMINAL = 6;
  private static final int CYCLES = 8;
  private static final int DATE = 10;
  private static final int BALANCING_LOW = 12;
  private static final int BALANCING_HIGH = 14;
  private static final int PROTECTIONS = 16;
  private static final int VERSION = 18;
  private static final int SOC = 19;
  private static final int FETS = 20;
  private static final int CELL_COUNT = 21;
  private static final int THERMISTOR_COUNT = 22;
  private static final int TEMPERATURES = 23;

  /** After the temperatures, newer boards have the humidity, an alarm word and this capacity. */
  private static final int LEARNED_AFTER_TEMPERATURES = 3;

  private static final int CHARGE_FET = 0x01;
  private static final int DISCHARGE_FET = 0x02;

  /** Large boards are said to set this bit of the FETs' byte, and to count in other units. */
  private static final int OTHER_UNITS = 0x80;

  /** Voltage, current and capacities count in 10 mV, 10 mA and 10 mAh. */
  private static final double STEP = 10;

  private static final int ZERO_CELSIUS_DECIKELVIN = 2731;
  private static final int FIRST_YEAR = 2000;
  private static final int MAX_CELLS = 32;
  private static final int MAX_CELL_MV = 5500;
  private static final int MAX_CYCLES = 30_000;
  private static final int MIN_CELSIUS = -50;
  private static final int MAX_CELSIUS = 150;
  private static final double MAX_MAH = 0xfffe * STEP;

  private final ByteBuffer data;
  private final List<String> implausible = new ArrayList<>();

  BasicInfo(byte[] bytes) throws IOException {
    data = ByteBuffer.wrap(bytes);
    if (bytes.length < TEMPERATURES || cellCount() < 1 || cellCount() > MAX_CELLS) {
      throw new IOException("the answer has a JBD board's frame, but not its values");
    }
  }

  private int word(int offset) {
    return Short.toUnsignedInt(data.getShort(offset));
  }

  private int unsignedByte(int offset) {
    return Byte.toUnsignedInt(data.get(offset));
  }

  private double checked(String name, double value, double min, double max, String unit) {
    if (value >= min && value <= max) {
      return value;
    }
    implausible.add((name + " " + Math.round(value) + " " + unit).strip());
    return Double.NaN;
  }

  /** Returns the values asked for so far that no battery has. */
  List<String> implausible() {
    return implausible.stream().distinct().toList();
  }

  int cellCount() {
    return unsignedByte(CELL_COUNT);
  }

  /** Returns the cells if they can be this board's, and otherwise none. */
  List<Integer> checkedCells(List<Integer> cellsMv) {
    if (cellsMv.isEmpty()
        || (cellsMv.size() == cellCount()
            && cellsMv.stream().allMatch(mv -> mv <= MAX_CELL_MV)
            && cellsMv.stream().anyMatch(mv -> mv > 0))) {
      return cellsMv;
    }
    implausible.add("cells " + cellsMv + " mV");
    return List.of();
  }

  double voltageMv() {
    return checked("voltage", word(VOLTAGE) * STEP, STEP, cellCount() * MAX_CELL_MV, "mV");
  }

  boolean hasKnownUnits() {
    return (unsignedByte(FETS) & OTHER_UNITS) == 0;
  }

  double currentMa() {
    return hasKnownUnits() ? data.getShort(CURRENT) * STEP : Double.NaN;
  }

  double remainingMah() {
    double nominal = nominalMah();
    double max = Double.isNaN(nominal) ? MAX_MAH : Math.min(MAX_MAH, 2 * nominal);
    return hasKnownUnits()
        ? checked("remaining capacity", word(REMAINING) * STEP, 0, max, "mAh")
        : Double.NaN;
  }

  double nominalMah() {
    return hasKnownUnits()
        ? checked("nominal capacity", word(NOMINAL) * STEP, STEP, MAX_MAH, "mAh")
        : Double.NaN;
  }

  /** Returns the capacity that a newer board has learned, or else the nominal one. */
  double fullMah() {
    int offset = TEMPERATURES + 2 * unsignedByte(THERMISTOR_COUNT) + LEARNED_AFTER_TEMPERATURES;
    double nominal = nominalMah();
    double learned = offset + Short.BYTES <= data.limit() ? word(offset) * STEP : 0;
    return learned > 0 && learned <= Math.min(MAX_MAH, 2 * nominal) ? learned : nominal;
  }

  double cycles() {
    return checked("cycles", word(CYCLES), 0, MAX_CYCLES, "");
  }

  double socPercent() {
    return checked("state of charge", unsignedByte(SOC), 0, 100, "%");
  }

  /** Newer boards add other fields after the temperatures. */
  List<Double> temperaturesCelsius() {
    int count = Math.min(unsignedByte(THERMISTOR_COUNT), (data.limit() - TEMPERATURES) / 2);
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                checked(
                    "thermistor " + (index + 1),
                    (word(TEMPERATURES + 2 * index) - ZERO_CELSIUS_DECIKELVIN) / 10.0,
                    MIN_CELSIUS,
                    MAX_CELSIUS,
                    "°C"))
        .toList();
  }

  /** The date has 7 bits of year, 4 of month and 5 of day. */
  @Nullable String date() {
    int date = word(DATE);
    try {
      return LocalDate.of(FIRST_YEAR + (date >> 9), (date >> 5) & 0xf, date & 0x1f).toString();
    } catch (DateTimeException e) {
      return null;
    }
  }

  String version() {
    return (unsignedByte(VERSION) >> 4) + "." + (unsignedByte(VERSION) & 0xf);
  }

  /** Returns the numbers of the cells that are being balanced, counted from 1. */
  List<Integer> balancingCells() {
    int bits = (word(BALANCING_HIGH) << Short.SIZE) | word(BALANCING_LOW);
    return IntStream.rangeClosed(1, cellCount())
        .filter(cell -> ((bits >> (cell - 1)) & 1) != 0)
        .boxed()
        .toList();
  }

  List<Protection> protections() {
    return Protection.setIn(word(PROTECTIONS));
  }

  boolean chargeFetOn() {
    return (unsignedByte(FETS) & CHARGE_FET) != 0;
  }

  boolean dischargeFetOn() {
    return (unsignedByte(FETS) & DISCHARGE_FET) != 0;
  }
}
