package io.gaugeway.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.part.CellsRating;
import io.gaugeway.log.Log;
import io.gaugeway.log.LogOptions;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Scores each lithium gauge and plain counting on measured logs, and holds
 * docs/reference/accuracy.md to the result.
 */
class AccuracyTest {
  private static final String AGED = "aged-1-discharge aged-2-charge ";
  private static final String DRIVEN = "25c-mixed 25c-charge 25c-rest ";

  private record Row(String name, String logs, double limit) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("New, 1C", "new-1-discharge new-2-charge new-3-discharge", 3),
          new Row("Aged, 1C", AGED.repeat(3) + "aged-3-discharge", 5),
          new Row("US06 at 25 °C", DRIVEN + "25c-us06", 5),
          new Row("HWFET at 10 °C", DRIVEN + "10c-hwfet", 5));

  private static final List<String> GAUGES =
      List.of("Counting", "bq2084", "bq20851", "bq27510", "estimator");

  private static double worst(String pack, Row row) {
    List<String> lines =
        Cli.run(
                Stream.concat(
                        Stream.of("replay", pack),
                        Stream.of(row.logs().split(" ", -1)).map(Prerequisites::log))
                    .toArray())
            .lines();
    return Double.parseDouble(lines.get(lines.size() - 2).split(" +", -1)[5]);
  }

  /** Counting against the nameplate errs most at the end, by what the cell did not deliver. */
  private static double counting(Row row) {
    CellsRating cell = new CellsRating("LION", 1, 1, 2900, 3600, 4200, 2500);
    Log.Discharge discharge =
        Log.scan(Prerequisites.log(row.logs().replaceAll(".* ", "")), LogOptions.NONE, cell, 2500)
            .toEmpty()
            .orElseThrow();
    return 100 * (1 + discharge.endMah() / 2900);
  }

  @Test
  void theBq27510AndTheEstimatorAreWithinTheirLimitsAndThePageSaysSo() throws IOException {
    StringBuilder table =
        new StringBuilder(
            "| Logs | " + String.join(" | ", GAUGES) + " |\n|---|---|---|---|---|---|\n");
    StringBuilder bars = new StringBuilder();
    int y = 50;
    for (Row row : ROWS) {
      List<Double> errors =
          List.of(
              counting(row),
              worst(ExamplePacks.LAPTOP, row),
              worst(ExamplePacks.NOTEBOOK, row),
              worst(ExamplePacks.HANDHELD, row),
              worst(ExamplePacks.CELL, row));
      assertThat(errors.get(3)).as(row.name()).isBetween(0.4, row.limit());
      assertThat(errors.get(4)).as(row.name()).isBetween(0.4, row.limit());
      table.append(
          errors.stream()
              .map(error -> Numbers.fixed(error, 1))
              .collect(joining(" | ", "| " + row.name() + " | ", " |\n")));
      bars.append(
          "<text x=\"12\" y=\"%d\" font-weight=\"bold\">%s</text>\n".formatted(y + 12, row.name()));
      for (int i = 0; i < errors.size(); i++, y += 19) {
        long width = Math.round(24 * errors.get(i));
        bars.append(
            "<text x=\"200\" y=\"%d\" text-anchor=\"end\">%s</text><rect x=\"208\" y=\"%d\" width=\"%d\" height=\"15\" fill=\"%s\"/><text x=\"%d\" y=\"%d\">%s</text>\n"
                .formatted(
                    y + 12,
                    GAUGES.get(i),
                    y,
                    width,
                    i == 0 ? "#999" : i == 4 ? "#1f63b5" : "#8fb1da",
                    214 + width,
                    y + 12,
                    Numbers.fixed(errors.get(i), 1)));
      }
      y += 14;
    }
    Path page = Path.of("docs/reference/accuracy.md");
    DocsTest.assertCurrent(
        page,
        Files.readString(page).replaceFirst("(?s)\\| Logs \\| Counting.*?\n\n", table + "\n"));
    DocsTest.assertCurrent(
        Path.of("docs/reference/accuracy.svg"),
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="720" height="%1$d" viewBox="0 0 720 %1$d" font-family="sans-serif" font-size="12" fill="#333" role="img">
        <title>Worst errors</title>
        <rect width="720" height="%1$d" fill="white"/>
        <text x="12" y="26" font-size="16" font-weight="bold">Worst error of the state of charge, in points</text>
        %2$s</svg>
        """
            .formatted(y, bars));
  }
}
