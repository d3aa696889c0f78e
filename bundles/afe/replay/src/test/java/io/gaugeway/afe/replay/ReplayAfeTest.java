package io.gaugeway.afe.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.Readings;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ReplayAfeTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TempDir Path folder;

  private PackDefinition replaying(String log) throws IOException {
    return TestKit.pack("afe=replay")
        .with("afe.logs", Files.writeString(folder.resolve("log.csv"), log).toString());
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContract() throws IOException {
    return kit.contract(Kind.AFE, replaying("time_s,voltage_V,current_A\n0,4.1,-1\n999,3.6,-2\n"));
  }

  @Test
  void oneCellsLogStandsForEachCellInSeries() throws IOException {
    Pack pack =
        kit.add(replaying("time_s,voltage_V,current_A\n0,4.0,-1\n100,3.9,-1\n200,3.8,-1\n"));
    pack.run("Rest for 100 s");

    assertThat(Readings.value(pack, Field.VOLTAGE_MV)).isCloseTo(4 * 3900, within(4.0));
    assertThat(Readings.value(pack, Field.CURRENT_MA)).isEqualTo(-1000);
    assertThat(Readings.value(pack, Field.LOG_TIME_S)).isEqualTo(100);
  }

  @Test
  void aLogWithNoVoltageIsRefused() {
    assertThatThrownBy(() -> kit.add(replaying("time_s,current_A\n0,-1\n9,-1\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no column holds the voltage");
  }
}
