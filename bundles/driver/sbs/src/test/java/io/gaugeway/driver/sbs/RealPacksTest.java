package io.gaugeway.driver.sbs;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Severity;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.testkit.TestKit;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published read-outs of real packs, against what an expert says of each. */
class RealPacksTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static Pack pack(String name, String driver) {
    Path file = Prerequisites.data("pack-readouts/" + name + ".txt").toAbsolutePath();
    return kit.add(
        PackDefinition.ofYaml(
            "{transport: {type: dump, file: '%s'}, driver: %s}".formatted(file, driver)));
  }

  private static List<String> ids(ReadOut readOut, boolean notes) {
    return readOut.findings().stream()
        .filter(finding -> (finding.severity() == Severity.NOTE) == notes)
        .map(Finding::id)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dell-bq2084-v150        | 12212 | 3 | 3 | '' | |
          sony-bps22              | 12314 | 3 | 0 | '' | |
          bq30z55-cold-and-full   | 13001 | 3 | 3 | '' | |
          lenovo-l12m4p61-flat    |  5377 | 2 | 2 | deep-discharge | | 2651 mV
          ibm-t41-worn            | 11371 | 3 | 0 | worn | | 28 %
          bq20z45-on-the-bench    | 16644 | 4 | 4 | '' | not-in-system |
          apple-2s-zero-capacity  |  7405 | 2 | 2 | implausible-values charge-and-discharge-barred | |
          sn8765-bad-capacity     | 10876 | 3 | 3 | implausible-values | never-learned | 65336 mAh
          hp-sb03xl-bq30z55-pf    |  7642 | 3 | 3 | permanent-failure dead-cell | | (CUDEP), cell imbalance
          bq20z65-pf              |  9172 | 4 | 4 | permanent-failure deep-discharge | safety-flag | PFVSHUT
          clone-2s-imbalance      |  5725 | 2 | 2 | deep-discharge imbalance | | 363 mV
          acer-refuses-a-register | 11108 | 3 | 3 | '' | unread-values |
          dead-top-cell-3s        |  8144 | 3 | 3 | dead-cell | | cell 3 reads 0 mV
          dji-bq40z307-pf         |  6391 | 3 | 3 | permanent-failure deep-discharge | safety-flag | SUV
          maxell-6s-no-pec        | 23100 | 6 | 6 | '' | no-pec |
          """)
  void readsAsAnExpertWould(
      String name, int packMv, long series, int shown, String grave, String note, String evidence) {
    Pack pack = pack(name, "auto");
    ReadOut readOut = pack.readOut();

    assertThat(readOut.reading().get(Field.VOLTAGE_MV)).hasValue(packMv);
    assertThat(readOut.reading().cellsMv()).hasSize(shown);
    assertThat(readOut.details())
        .contains(new Detail("series_cells", "Cells in series", series, ""));
    assertThat(String.join(" ", ids(readOut, false))).isEqualTo(grave);
    if (note != null) {
      assertThat(ids(readOut, true)).contains(note);
    }
    if (evidence != null) {
      assertThat(readOut.findings().toString()).contains(evidence);
    }
    assertThat(pack.readOut().details()).isEqualTo(readOut.details());
  }

  @ParameterizedTest
  @CsvSource({
    "sony-bps22, true",
    "maxell-6s-no-pec, true",
    "all-ones, false",
    "bq27500-evm, false"
  })
  void detectsOnlyASmartBattery(String name, boolean found) {
    PartContext parts = kit.partsOf(pack(name, TestKit.DOUBLE));

    assertThat(new SbsFactory().detect(parts).isPresent()).isEqualTo(found);
  }

  @Test
  void aGaugeAtAnotherAddressIsFoundToo() {
    ReadOut readOut = pack("bq27500-evm", "auto").readOut();

    assertThat(readOut.reading().get(Field.VOLTAGE_MV)).hasValue(4187);
    assertThat(readOut.reading().cellsMv()).containsExactly(4187);
    assertThat(ids(readOut, false)).isEmpty();
    assertThat(ids(readOut, true)).contains("never-learned").doesNotContain("worn");
  }

  @ParameterizedTest
  @CsvSource({"auto", "sbs"})
  void allOnesIsNoGauge(String driver) {
    ReadOut readOut = pack("all-ones", driver).readOut();

    assertThat(ids(readOut, false)).containsExactly("no-gauge");
    assertThat(readOut.reading().get(Field.CURRENT_MA)).isEmpty();
  }

  @Test
  void aSimulatedPacksShortedTopCellStaysInTheList() {
    Pack pack = kit.add(ExamplePacks.pack(ExamplePacks.NOTEBOOK, "cells.faulty-cell=3"));
    pack.run("Inject shorted-cell", "Rest for 3 seconds");
    ReadOut readOut = pack.readOut();

    assertThat(readOut.reading().cellsMv()).hasSize(3);
    assertThat(ids(readOut, false)).contains("dead-cell");
    assertThat(readOut.details()).contains(new Detail("chip", "Gauge chip", "bq20851", ""));
  }
}
