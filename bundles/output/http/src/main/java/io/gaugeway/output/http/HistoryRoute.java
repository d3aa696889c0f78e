package io.gaugeway.output.http;

import io.gaugeway.api.Battery;
import io.gaugeway.api.StoredHistory;
import io.gaugeway.json.Json;
import io.gaugeway.text.Names;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers {@code GET /api/packs/{id}/history}, as JSON or as CSV. */
final class HistoryRoute {
  private static final Duration DEFAULT_SPAN = Duration.ofDays(1);
  private static final Pattern STARTS_WITH_YEAR = Pattern.compile("\\d{4}-.*");

  private HistoryRoute() {}

  static Answer answer(Battery battery, Call call) {
    String format = given(call, "format").orElse("json");
    if (!format.equals("json") && !format.equals("csv")) {
      throw new Refusal(400, Names.quoted(format) + " is no format. Give json or csv.");
    }
    Instant to = time(call, "to", Instant.now().truncatedTo(ChronoUnit.MILLIS));
    Instant from = time(call, "from", to.minus(DEFAULT_SPAN));
    if (from.isAfter(to)) {
      throw new Refusal(
          400, "from (" + from + ") lies after to (" + to + "). Give the earlier time as from.");
    }
    StoredHistory history =
        battery
            .history(from, to)
            .orElseThrow(
                () ->
                    new Refusal(
                        404,
                        "The pack "
                            + Names.quoted(battery.id())
                            + " stores no history. That needs a state folder and real time, and in"
                            + " Karaf the feature gaugeway-history."));
    if (format.equals("json")) {
      return Answer.json(json(battery.id(), from, to, history));
    }
    String fileName = battery.id().replaceAll("[^\\w.-]", "_") + "-history.csv";
    return Answer.text("text/csv", csv(history))
        .withHeader("Content-Disposition", "attachment; filename=\"" + fileName + "\"");
  }

  /** An empty value counts as none. */
  private static Optional<String> given(Call call, String name) {
    return call.parameter(name).filter(value -> !value.isEmpty());
  }

  /** A time with no offset is in UTC, and a date alone is its midnight. */
  private static Instant time(Call call, String name, Instant otherwise) {
    // The plus of an offset that was not percent-encoded arrives as a space.
    String text = given(call, name).orElse("").replaceFirst("(:[\\d.]+) (\\d)", "$1+$2");
    if (text.isEmpty()) {
      return otherwise;
    }
    if (!STARTS_WITH_YEAR.matcher(text).matches()) {
      throw noTime(name, text);
    }
    try {
      if (text.indexOf(':') < 0) {
        return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
      }
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text, OffsetDateTime::from, LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? local.toInstant(ZoneOffset.UTC)
          : Instant.from(time);
    } catch (DateTimeParseException e) {
      throw noTime(name, text);
    }
  }

  private static Refusal noTime(String name, String text) {
    return new Refusal(
        400,
        name
            + ": "
            + Names.quoted(text)
            + " is no time. Give one in ISO 8601, such as 2026-03-01T12:00:00Z.");
  }

  private static Map<String, Object> json(
      String id, Instant from, Instant to, StoredHistory history) {
    Map<String, Object> view = new LinkedHashMap<>();
    view.put("pack", id);
    view.put("from", from.toString());
    view.put("to", to.toString());
    view.put("step_s", history.step().toSeconds());
    view.put(Json.TIME, history.times().stream().map(Instant::toString).toList());
    history.values().forEach((key, values) -> view.put(key, rounded(key, values)));
    view.put("events", history.events().stream().map(Json::fields).toList());
    return view;
  }

  private static String csv(StoredHistory history) {
    List<List<@Nullable BigDecimal>> columns = new ArrayList<>();
    history.values().forEach((key, values) -> columns.add(rounded(key, values)));
    StringBuilder text =
        new StringBuilder(Json.TIME + "," + String.join(",", history.values().keySet()) + "\n");
    for (int row = 0; row < history.times().size(); row++) {
      text.append(history.times().get(row));
      for (List<@Nullable BigDecimal> column : columns) {
        BigDecimal value = column.get(row);
        text.append(',').append(value == null ? "" : value.toPlainString());
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Millivolts are whole, and the other means have one decimal place. */
  private static List<@Nullable BigDecimal> rounded(String key, List<Double> values) {
    List<@Nullable BigDecimal> column = new ArrayList<>();
    values.forEach(value -> column.add(Json.rounded(value, key.endsWith("_mv") ? 0 : 1)));
    return column;
  }
}
