package io.gaugeway.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.example.plain.PlainJava;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.RunOptions;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestParts;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainJavaTest {
  @Test
  void theExampleRuns() {
    try (Printed printed = new Printed()) {
      PlainJava.main(new String[] {ExamplePacks.LAPTOP});

      assertThat(printed.text()).containsSubsequence("5800", "5799", "5798", "5797", "5796");
    }
  }

  @Test
  void twoInstancesAreApartAndLeaveNoThread(@TempDir Path deploy) throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    PackDefinition fromCode =
        PackDefinition.ofYaml("{afe: bq29312-sim, thermistor: 103at, gauge: bq2084}")
            .with("cells.type", "lithium-ion")
            .with("cells.series", "3");
    try (Gaugeway one = Gaugeway.start();
        Gaugeway two = Gaugeway.start()) {
      one.deploy(deploy, message -> {});
      Pack first = one.add(fromCode);
      Pack second = two.add(fromCode);
      TestParts.bundle(one.bundleContext(), "gauge.bq2084").stop();

      assertThat(first.start(RunOptions.atSpeed(1))).isNotDone();
      assertThat(second.run("Discharge at 1 A for 1 hour").chargeOutMah())
          .isCloseTo(1000, within(1e-6));
    }
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!before.contains(thread)) {
        thread.join(5000);
        assertThat(thread.isAlive()).as(thread.getName()).isFalse();
      }
    }
  }
}
