package io.gaugeway.cli;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Field;
import io.gaugeway.api.Reading;
import io.gaugeway.json.Json;
import io.gaugeway.text.Numbers;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** Readings as CSV, with the names and order of their JSON. Lists are joined by spaces. */
final class CsvForm {
  private final List<Field> extras;
  private final boolean realTime;

  CsvForm(boolean replaying, boolean realTime) {
    this.realTime = realTime;
    extras =
        replaying
            ? List.of(Field.TRUE_SOC_PERCENT, Field.LOG, Field.LOG_TIME_S)
            : List.of(Field.TRUE_SOC_PERCENT);
  }

  String header() {
    StringJoiner row = new StringJoiner(",").add("pack,time_s,source,quality");
    Json.GAUGE_FIELDS.forEach(field -> row.add(field.key()));
    row.add("cells_mv,flags");
    extras.forEach(field -> row.add(field.key()));
    Json.ESTIMATE_FIELDS.forEach(field -> row.add(field.key()));
    if (realTime) {
      row.add(Json.TIME);
    }
    return row.toString();
  }

  /**
   * Only flags could hold a character that needs quotes, if a third party's driver names them so.
   */
  String row(Reading reading) {
    StringJoiner row =
        new StringJoiner(",")
            .add(reading.pack())
            .add(Long.toString(reading.timeSeconds()))
            .add(reading.source().key())
            .add(reading.quality().key());
    Json.GAUGE_FIELDS.forEach(field -> row.add(number(reading, field)));
    row.add(reading.cellsMv().stream().map(String::valueOf).collect(joining(" ")));
    String flags = String.join(" ", reading.flags());
    row.add(
        flags.chars().anyMatch(c -> c == ',' || c == '"' || c < ' ')
            ? '"' + flags.replace("\"", "\"\"") + '"'
            : flags);
    extras.forEach(field -> row.add(number(reading, field)));
    Json.ESTIMATE_FIELDS.forEach(field -> row.add(number(reading, field)));
    if (realTime) {
      row.add(reading.time().map(Instant::toString).orElse(""));
    }
    return row.toString();
  }

  private static String number(Reading reading, Field field) {
    OptionalDouble value = reading.get(field);
    return value.isEmpty() ? "" : Numbers.fixed(value.getAsDouble(), field.decimals());
  }
}
