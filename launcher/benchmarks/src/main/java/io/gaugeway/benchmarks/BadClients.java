package io.gaugeway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/** Clients on loopback that stay silent, send half or nonsense, never read, or break off. */
final class BadClients implements AutoCloseable {
  private static final int MOST_OPEN = 400;
  private static final List<String> REQUESTS =
      List.of(
          "",
          "POST /api/packs/fast/steps HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{",
          "GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n",
          "GET /api/packs/live/history HTTP/1.1\r\nHost: localhost\r\n\r\n",
          "GET /metrics HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(50),
          "LIST VAR live\n".repeat(500),
          "LIST VA");

  private final Random random = new Random(1);
  private final Deque<Socket> open = new ArrayDeque<>();

  /** Opens one more connection to a port, and leaves it. */
  void pester(int port) throws IOException {
    if (open.size() == MOST_OPEN) {
      open.remove().close();
    }
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    open.add(socket);
    byte[] nonsense = new byte[random.nextInt(600)];
    random.nextBytes(nonsense);
    int kind = random.nextInt(REQUESTS.size() + 1);
    try {
      socket.setSoLinger(random.nextBoolean(), 0);
      socket
          .getOutputStream()
          .write(kind == REQUESTS.size() ? nonsense : REQUESTS.get(kind).getBytes(UTF_8));
    } catch (IOException refused) {
      socket.close();
    }
    if (random.nextInt(4) == 0) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    while (!open.isEmpty()) {
      open.remove().close();
    }
  }
}
