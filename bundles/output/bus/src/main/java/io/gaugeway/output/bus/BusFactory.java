package io.gaugeway.output.bus;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.TcpServer;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** Starts servers that answer each line of a client with one line. */
@Component(property = PartFactory.TYPE + "=bus")
public final class BusFactory implements OutputFactory {
  private static final int MOST_CONNECTIONS = 16;
  private static final int MOST_LINE_BYTES = 64 * 1024;

  @Override
  public List<Setting> settings() {
    return TcpServer.settings(
        Setting.choice(
            "writes",
            List.of("refused", "allowed"),
            "Whether clients may write to a pack that is hardware"));
  }

  @Override
  public Output open(Settings settings, Packs packs, Consumer<String> messages) {
    boolean mayWrite = settings.text("writes").equals("allowed");
    return new TcpServer(
        "bus", settings, MOST_CONNECTIONS, socket -> serve(socket, new Session(packs, mayWrite)));
  }

  /** A last line with no end is dropped, since it may be half a write. */
  private static void serve(Socket socket, Session session) throws IOException {
    InputStream in = new BufferedInputStream(socket.getInputStream());
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && session.isOpen(); next = in.read()) {
      if (next == '\n') {
        String answer =
            line.size() > MOST_LINE_BYTES
                ? "error: a line has at most " + MOST_LINE_BYTES + " bytes."
                : session.answer(line.toString(UTF_8)).join();
        socket.getOutputStream().write((answer + "\n").getBytes(UTF_8));
        line.reset();
      } else if (line.size() <= MOST_LINE_BYTES) {
        line.write(next);
      }
    }
  }
}
