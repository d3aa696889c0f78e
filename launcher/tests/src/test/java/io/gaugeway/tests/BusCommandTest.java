package io.gaugeway.tests;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static io.gaugeway.testkit.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The bus on a pipe and on a socket, from the command line. */
class BusCommandTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final PipedOutputStream pipe = new PipedOutputStream();

  private CompletableFuture<Integer> start(String... args) throws Exception {
    PipedInputStream in = new PipedInputStream(pipe);
    return CompletableFuture.supplyAsync(
        () -> Main.run(in, out, err, args), task -> new Thread(task).start());
  }

  private void type(String text) throws Exception {
    pipe.write(text.getBytes(UTF_8));
    pipe.flush();
  }

  @Test
  void aPipeIsAnsweredLineByLineAndAMistakeNamesItsLine() throws Exception {
    CompletableFuture<Integer> status = start("bus", LAPTOP);
    type("w1@0x0b 0x21 r?\nDischarge at 2 A for 1 min\nw1@0x0b 0x0a");
    await("it answers", () -> out.toString(UTF_8).equals("0x05 0x47 0x57 0x2d 0x34 0x53\n"));
    type(" r2\n");
    await("it answers again", () -> out.toString(UTF_8).endsWith("0x53\n0x30 0xf8\n"));
    type("Dance\n");
    assertThat(status.get()).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("step 4");
  }

  @Test
  void atSpeed0AClientMovesTimeUpToTheLimit() throws Exception {
    CompletableFuture<Integer> status =
        start("run", LAPTOP, "--bus", "0", "--speed", "0", "--for", "1h");
    await("it serves", () -> err.toString(UTF_8).endsWith("\n"));
    int port = Integer.parseInt(err.toString(UTF_8).strip().replaceFirst(".*:", ""));
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write("Discharge at 2 A for 2 hours\n".getBytes(UTF_8));
      assertThat(status.get()).isZero();
    }
    assertThat(out.toString(UTF_8)).contains("ran 1:00:00, with 2000 mAh out");
  }

  @Test
  void speed0NeedsAClient() {
    Cli run = Cli.run("run", LAPTOP, "--speed", 0);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--bus PORT");
  }
}
