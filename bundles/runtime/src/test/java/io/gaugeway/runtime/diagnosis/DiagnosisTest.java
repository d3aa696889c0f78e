package io.gaugeway.runtime.diagnosis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.api.Quality;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Severity;
import io.gaugeway.api.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
  /** Makes a read-out of fields and details, each written as key=value. */
  private static ReadOut told(List<Integer> cellsMv, String values) {
    Reading.Builder reading = Reading.builder().cellsMv(cellsMv);
    List<Detail> details = new ArrayList<>();
    for (String pair : values.split(" ", -1)) {
      String key = pair.substring(0, pair.indexOf('='));
      String text = pair.substring(key.length() + 1);
      Optional<Field> field =
          Arrays.stream(Field.values()).filter(each -> each.key().equals(key)).findFirst();
      if (field.isPresent()) {
        reading.set(field.get(), Double.parseDouble(text));
      } else {
        Object value =
            text.matches("\\d+")
                ? Long.valueOf(text)
                : text.equals("false") ? (Object) false : text;
        details.add(new Detail(key, key, value, ""));
      }
    }
    return new ReadOut(reading.build("p", 0, Source.HARDWARE, Quality.GOOD), details, List.of());
  }

  @ParameterizedTest
  @CsvSource({
    "4350 4340 4330, design_mv=11400 design_mah=4000 full_mah=3300 soc_percent=100, ''",
    "4070 4074 0, design_mv=11100, dead-cell:danger",
    "2690 2680, design_mv=7400, deep-discharge:warning",
    "2690 2680, design_mv=7400 design_mah=3000 current_ma=-3000, ''",
    "2690 2680, design_mv=6400, ''",
    "1900 1950, design_mv=7400, deep-discharge:danger",
    "'', design_mv=10800 voltage_mv=7500, deep-discharge:warning",
    "'', voltage_mv=2000, ''",
    "'', design_mv=17600 voltage_mv=13600 chemistry=LION, ''",
    "'', design_mv=17600 voltage_mv=10800 chemistry=LION, deep-discharge:warning",
    "'', design_mv=18000 voltage_mv=13600 chemistry=LION, deep-discharge:warning",
    "'', design_mv=7200 voltage_mv=5000 chemistry=NiMH, ''",
    "3900 3780, design_mv=7400, imbalance:warning",
    "3600 3420, design_mv=6400, ''",
    "4000 3400, design_mv=6400, overvoltage:danger imbalance:warning",
    "'', design_mah=4000 full_mah=1100, worn:warning",
    "'', design_mah=4000 full_mah=3000, worn:note",
    "'', design_mah=4000 full_mah=1000 learned=false, never-learned:note",
    "'', design_mah=4000 full_mah=0 soc_percent=100, implausible-values:warning",
    "'', design_mah=4000 full_mah=65336, implausible-values:warning",
    "'', in_system=false, not-in-system:note",
    "2200 2300, chemistry=LION permanent_failure=fuse, permanent-failure:danger deep-discharge:warning"
  })
  void findsWhatAnExpertWould(String cells, String values, String expected) {
    List<Integer> cellsMv =
        cells.isEmpty()
            ? List.of()
            : Arrays.stream(cells.split(" ")).map(Integer::valueOf).toList();

    assertThat(
            Diagnosis.of(told(cellsMv, values)).findings().stream()
                .map(finding -> finding.id() + ":" + finding.severity().key())
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void aReleasedDriversWarningsStayAndBecomeFindings() {
    ReadOut told = told(List.of(0, 4000), "design_mv=7400");

    ReadOut judged = Diagnosis.of(new ReadOut(told.reading(), told.details(), List.of("Odd.")));

    assertThat(judged.findings())
        .extracting(Finding::id)
        .containsExactly("dead-cell", "driver-warning");
    assertThat(judged.warnings()).hasSize(2).endsWith("Odd.");
  }

  @Property(seed = "16")
  void eachDangerSaysThatChargingIsUnsafeAndComesFirst(
      @ForAll @Size(max = 16) List<@IntRange(max = 5000) Integer> cellsMv,
      @ForAll @IntRange(max = 65_535) int designMv) {
    List<Finding> findings =
        Diagnosis.of(told(cellsMv, "chemistry=LION design_mv=" + designMv)).findings();

    assertThat(findings.stream().map(Finding::severity).toList()).isSorted();
    assertThat(findings)
        .filteredOn(finding -> finding.severity() == Severity.DANGER)
        .allMatch(finding -> finding.message().contains("unsafe to charge"));
    assertThat(findings.stream().anyMatch(finding -> finding.id().equals("dead-cell")))
        .isEqualTo(cellsMv.stream().anyMatch(mv -> mv < 1500));
  }
}
