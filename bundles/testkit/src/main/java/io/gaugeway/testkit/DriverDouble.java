package io.gaugeway.testkit;

import io.gaugeway.api.Field;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A driver that reads each field with one raw transfer. It knows no flags, and no full or empty.
 */
final class DriverDouble implements Driver {
  private final PartContext parts;
  private final Map<Field, String> reads;
  private final Runnable onOpen;

  DriverDouble(PartContext parts, Map<Field, String> reads, Runnable onOpen) {
    this.parts = parts;
    // Sorted, so that the bus sees the same order in each run.
    this.reads = new TreeMap<>(reads);
    this.onOpen = onOpen;
  }

  @Override
  public void open() {
    onOpen.run();
  }

  @Override
  public List<String> flagNames() {
    return List.of();
  }

  @Override
  public void read(Reading.Builder reading) throws IOException {
    for (Map.Entry<Field, String> read : reads.entrySet()) {
      reading.set(read.getKey(), number(read.getValue()) / Math.pow(10, read.getKey().decimals()));
    }
  }

  private int number(String transfer) throws IOException {
    String answer = parts.transport().parseTransfer(transfer).orElseThrow().get();
    if (!answer.startsWith("0x")) {
      throw new IOException(transfer + ": " + answer);
    }
    String[] bytes = answer.split(" ", -1);
    int low = Integer.decode(bytes[0]);
    return bytes.length == 1 ? low : (short) (low | (Integer.decode(bytes[1]) << Byte.SIZE));
  }

  @Override
  public ReadOut readOut(Reading reading) {
    return new ReadOut(reading, List.of(), List.of());
  }

  @Override
  public boolean isEmpty() {
    throw needsRealDriver("empty");
  }

  @Override
  public void readChargeRequest(ChargeRequest request) {
    throw needsRealDriver("full");
  }

  private static UnsupportedOperationException needsRealDriver(String state) {
    return new UnsupportedOperationException(
        "The driver double cannot tell when a battery is "
            + state
            + ". End the step at a time or a voltage, or move this test to the real driver's folder.");
  }
}
