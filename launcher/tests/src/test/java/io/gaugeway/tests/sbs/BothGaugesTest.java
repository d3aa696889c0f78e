package io.gaugeway.tests.sbs;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pack through the command line. */
class BothGaugesTest {

  @ParameterizedTest
  @ValueSource(strings = {"runaway-charger", "cold-charge", "aged-cells"})
  void theStoriesHold(String story) {
    assertThat(Cli.run("run", "launcher/packs/stories/" + story + ".yaml").lines())
        .anyMatch(line -> line.contains("Expect"));
  }

  @Test
  void aGaugeSaysWhatAForeignFrontEndLacks() {
    assertThat(Cli.run("check", LAPTOP, "--set", "gauge.type=bq20851").err())
        .contains("the bq20851 has no bq29311 current trips");
  }
}
