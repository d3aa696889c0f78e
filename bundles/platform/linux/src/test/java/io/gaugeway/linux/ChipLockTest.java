package io.gaugeway.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Against the real kernel's locks, with a plain file in the device node's place. */
@EnabledOnOs(OS.LINUX)
class ChipLockTest {
  @TempDir Path folder;
  private String device;
  private final LinuxAdapters adapters = new LinuxAdapters();
  private final LinuxAdapters otherFramework = new LinuxAdapters();

  /** Owns a chip until it is killed. */
  static final class Owner {
    public static void main(String[] args) throws IOException {
      new LinuxAdapters().own(args[0], 0x08, "solar");
      System.out.println("owned");
      System.in.read();
    }
  }

  @BeforeEach
  void makeDevice() throws IOException {
    device = Files.createFile(folder.resolve("i2c-1")).toString();
  }

  @Test
  @Timeout(60)
  void aSecondProcessIsToldTheOwnerUntilThatIsKilled() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("bms"), Path.of(device));
    ProcessBuilder builder =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                Owner.class.getName(),
                link.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process owner = builder.start();
    try {
      assertThat(owner.inputReader().readLine()).isEqualTo("owned");

      assertThatThrownBy(() -> adapters.own(device, 0x08, "solar"))
          .hasMessageContainingAll(
              "0x08 on " + Path.of(device).toRealPath(),
              "the pack solar in process " + owner.pid() + " (",
              "Owner " + link);
      adapters.own(device, 0x09, "neighbour").close();
    } finally {
      owner.destroyForcibly().waitFor();
    }
    adapters.own(device, 0x08, "solar").close();
  }

  @Test
  void aPackKeepsItsChipThroughASwapAndNoOneElseGetsIt() throws Exception {
    var old = adapters.own(device, 0x08, "a");
    var successor = adapters.own(device, 0x08, "a");
    old.close();
    old.close();
    // This would drop a lock of the classic POSIX kind.
    Files.readAllBytes(Path.of(device));

    assertThatThrownBy(() -> adapters.own(device, 0x08, "b")).hasMessageContaining("the pack a in");
    assertThatThrownBy(() -> otherFramework.own(device, 0x08, "a"))
        .hasMessageContaining("process " + ProcessHandle.current().pid());

    successor.close();
    otherFramework.own(device, 0x08, "b").close();
  }

  @Test
  void theOwnersCommandIsShownAsTypedAndWithoutItsPassword() {
    assertThat(
            ChipLock.shortCommand(
                "/usr/bin/java -Xss1m -jar /opt/gaugeway/lib/gaugeway-cli.jar run a.yaml --mqtt tcp://me:pw@broker --option mqtt.password=pw"))
        .isEqualTo("gaugeway run a.yaml --mqtt tcp://...@broker --option mqtt.password=...");
  }
}
