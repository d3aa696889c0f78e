package io.gaugeway.shell;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Quality;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.text.Durations;
import io.gaugeway.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Puts packs into lines for the commands. A pack that cannot be read gets its reason instead. */
final class PackText {
  private static final String UNKNOWN = "-";
  private static final String INDENT = "  ";

  private PackText() {}

  static List<String> overview(List<Pack> packs) {
    Table table = new Table("PACK", "STATE", "SOURCE", "TIME", "QUALITY", "SOC %", "mV", "mA");
    for (Pack pack : packs) {
      Optional<Reading> reading = ifReadable(pack::reading);
      table.add(
          pack.id(),
          state(pack.status()),
          pack.source().key(),
          Durations.clock(pack.timeSeconds()),
          reading.map(Reading::quality).orElse(Quality.ABSENT).key(),
          reading.flatMap(read -> value(read, Field.SOC_PERCENT)).orElse(UNKNOWN),
          reading.flatMap(read -> value(read, Field.VOLTAGE_MV)).orElse(UNKNOWN),
          reading.flatMap(read -> value(read, Field.CURRENT_MA)).orElse(UNKNOWN));
    }
    return table.lines();
  }

  /** Returns each value under its name in JSON, and then what looks wrong. */
  static List<String> readOut(Pack pack) {
    Optional<ReadOut> readOut = ifReadable(pack::readOut);
    List<String> lines = new ArrayList<>(explanation(pack, readOut));
    readOut.ifPresent(read -> values(read).forEach(line -> lines.add(INDENT + line)));
    return lines;
  }

  static List<String> why(Pack pack) {
    return explanation(pack, ifReadable(pack::readOut));
  }

  private static List<String> explanation(Pack pack, Optional<ReadOut> readOut) {
    PackStatus status = pack.status();
    Quality quality = readOut.map(read -> read.reading().quality()).orElse(Quality.ABSENT);
    String reason =
        status.state() == PackStatus.State.READY && status.reason().isEmpty()
            ? "Its clock is not running: it has not been started, or its run has ended."
            : status.reason();
    Stream<String> warnings =
        readOut.stream()
            .flatMap(read -> read.warnings().stream())
            .filter(warning -> reason.isEmpty() || !warning.endsWith(reason));
    return Stream.concat(
            Stream.of(pack.id() + ": " + state(status) + ", " + quality.key()),
            Stream.concat(Stream.of(reason), warnings)
                .filter(line -> !line.isEmpty())
                .map(line -> INDENT + line))
        .toList();
  }

  private static List<String> values(ReadOut readOut) {
    Reading reading = readOut.reading();
    Table table = new Table("source", reading.source().key());
    for (Field field : Field.values()) {
      value(reading, field).ifPresent(value -> table.add(field.key(), value));
    }
    table.add("cells_mv", joined(reading.cellsMv()));
    table.add("flags", joined(reading.flags()));
    for (Detail detail : readOut.details()) {
      table.add(detail.key(), requireNonNullElse(detail.value(), UNKNOWN).toString());
    }
    readOut.findings().forEach(finding -> table.add("finding", finding.id()));
    return table.lines();
  }

  /** A pack that has failed or closed refuses to be read. Its status says why. */
  private static <T> Optional<T> ifReadable(Supplier<T> read) {
    try {
      return Optional.of(read.get());
    } catch (RunException | IllegalStateException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> value(Reading reading, Field field) {
    return reading.get(field).stream()
        .mapToObj(value -> Numbers.fixed(value, field.decimals()))
        .findFirst();
  }

  private static String joined(List<?> values) {
    return values.isEmpty()
        ? UNKNOWN
        : String.join(" ", values.stream().map(String::valueOf).toList());
  }

  private static String state(PackStatus status) {
    return status.state().name().toLowerCase(Locale.ROOT);
  }
}
