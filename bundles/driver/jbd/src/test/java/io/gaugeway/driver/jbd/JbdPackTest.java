package io.gaugeway.driver.jbd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Detail;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Source;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.testkit.TestKit;
import io.gaugeway.testkit.Waiting;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The driver in a pack, also through the real transport on a pseudo-terminal. */
class JbdPackTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TempDir Path folder;

  private Pack packOn(String device) {
    return kit.add(
        PackDefinition.ofYaml("{id: lfp, transport: serial, driver: jbd}")
            .with("transport.device", folder.resolve(device).toString()));
  }

  private static void serve(Process socat, ScriptedLine board) {
    try (InputStream in = socat.getInputStream();
        OutputStream out = socat.getOutputStream()) {
      for (byte[] request = in.readNBytes(7); request.length == 7; request = in.readNBytes(7)) {
        board.send(request);
        for (byte[] piece = board.receive(); piece.length > 0; piece = board.receive()) {
          out.write(piece);
          out.flush();
        }
      }
    } catch (IOException e) {
      // The test has ended socat.
    }
  }

  @Test
  void aSleepingBoardIsReadThroughAPseudoTerminal() throws Exception {
    Path tty = folder.resolve("tty");
    Process socat =
        new ProcessBuilder(
                Prerequisites.program("socat").toString(), "pty,raw,echo=0,link=" + tty, "stdio")
            .start();
    ScriptedLine board =
        new ScriptedLine(ScriptedLine.BASIC, ScriptedLine.CELLS, ScriptedLine.NAME);
    board.requestsToMiss = 1;
    try {
      new Thread(() -> serve(socat, board)).start();
      Waiting.await("the pseudo-terminal", () -> Files.exists(tty));

      ReadOut readOut = packOn("tty").readOut();

      assertThat(readOut.reading().source()).isEqualTo(Source.HARDWARE);
      assertThat(readOut.reading().cellsMv()).containsExactly(3909, 3901, 3895, 3901);
      assertThat(readOut.details())
          .extracting(Detail::value)
          .contains("JBD-SP04S034-L4S-200A-B-U", "2022-03-28", "8.0", "22.4 °C, 22.3 °C, 21.7 °C");
      assertThat(readOut.warnings()).isEmpty();
    } finally {
      kit.closePacks();
      socat.destroy();
    }
  }

  @Test
  void aMissingPortIsNamed() {
    assertThatThrownBy(() -> packOn("tty"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Plug the adapter in");
  }

  @Test
  void aPlainFileIsRefusedAndNotWritten() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "keep");

    assertThatThrownBy(() -> packOn("notes")).isInstanceOf(InputException.class);
    assertThat(file).hasContent("keep");
  }
}
