package io.gaugeway.transport.serialdq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PartInfo;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What needs no line. SerialDqTest tries the rest on a pseudo-terminal. */
class SerialDqSetupTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TempDir Path folder;

  private PackDefinition on(String device) {
    return PackDefinition.ofYaml("{id: real, transport: serial-dq, driver: double}")
        .with("transport.device", folder.resolve(device).toString());
  }

  @Test
  void aMissingPortIsNamedButPassesACheck() {
    assertThat(kit.packs().check(on("tty")).parts())
        .extracting(PartInfo::type)
        .contains("serial-dq");

    assertThatThrownBy(() -> kit.add(on("tty")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("there is no " + folder.resolve("tty"), "Plug the adapter in");
  }

  @Test
  void aPlainFileIsRefusedAndNotWritten() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "keep");

    assertThatThrownBy(() -> kit.add(on("notes")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(file.toString());
    assertThat(file).hasContent("keep");
  }

  @Test
  void onlyTheRatesThatMakeDqPulsesAreTaken() {
    assertThatThrownBy(() -> kit.packs().check(on("tty").with("transport.baud=9600")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("3300", "4800");
  }
}
