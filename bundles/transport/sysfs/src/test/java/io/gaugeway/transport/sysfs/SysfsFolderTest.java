package io.gaugeway.transport.sysfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Source;
import io.gaugeway.api.sysfs.PowerSupplyFolder;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SysfsFolderTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TempDir Path folder;

  private Pack open() {
    return kit.add(
        PackDefinition.ofYaml("{id: copy, transport: sysfs, driver: double}")
            .with("transport.folder", folder.toString()));
  }

  @Test
  void aCopyIsReadFromItsFilesAndThenFromItsUevent() throws IOException {
    Files.writeString(folder.resolve("capacity"), "57\n");
    Files.writeString(
        folder.resolve("uevent"), "POWER_SUPPLY_CAPACITY=1\nPOWER_SUPPLY_STATUS=Charging\n");

    Pack pack = open();
    PowerSupplyFolder battery = (PowerSupplyFolder) kit.partsOf(pack).transport();

    assertThat(pack.source()).isEqualTo(Source.REPLAYED);
    assertThat(battery.attribute("capacity")).contains("57");
    assertThat(battery.attribute("status")).contains("Charging");
    assertThat(battery.attribute("voltage_now")).isEmpty();
  }

  @Test
  void aChargerIsRefused() throws IOException {
    Files.writeString(folder.resolve("type"), "Mains\n");

    assertThatThrownBy(this::open)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is a charger");
  }
}
