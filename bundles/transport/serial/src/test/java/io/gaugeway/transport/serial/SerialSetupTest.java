package io.gaugeway.transport.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.TestKit;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What needs no board. The driver jbd tries the rest on a pseudo-terminal. */
class SerialSetupTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @Test
  void aMissingPortIsNamedButPassesACheck(@TempDir Path folder) {
    String device = folder.resolve("tty").toString();
    PackDefinition pack =
        PackDefinition.ofYaml("{id: real, transport: serial, driver: double}")
            .with("transport.device", device);

    assertThat(kit.packs().check(pack).id()).isEqualTo("real");
    assertThatThrownBy(() -> kit.add(pack))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(device);
  }
}
