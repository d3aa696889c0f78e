package io.gaugeway.output.http;

import static io.gaugeway.testkit.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The server alone, with small limits, and clients that stall on real sockets. */
class SlowClientsTest {
  private static final Duration SHORT = Duration.ofMillis(200);
  private static final Duration NEVER = Duration.ofHours(1);

  /** More than the sockets' buffers take. */
  private static final byte[] LARGE = new byte[16 << 20];

  private final List<String> messages = new CopyOnWriteArrayList<>();
  private final List<StreamClient> streams = new CopyOnWriteArrayList<>();
  private final List<Socket> sockets = new ArrayList<>();
  private WebServer server;

  private void start(int connections, Duration deadline, long unsentBytes) throws IOException {
    server =
        WebServer.start(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            new Connections.Limits(connections, deadline, unsentBytes),
            call ->
                switch (call.path()) {
                  case "/large" -> Answer.of("text/plain", LARGE);
                  case "/stream" -> Answer.eventStream(streams::add);
                  case "/broken" -> throw new IllegalStateException("a defect");
                  default -> Answer.of("text/plain", call.body().readAllBytes());
                },
            messages::add);
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private Socket send(String text) throws IOException {
    Socket socket = new Socket();
    sockets.add(socket);
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout(10_000);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port()));
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  private Socket get(String path) throws IOException {
    return send("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
  }

  private static String status(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), UTF_8);
  }

  private void assertLogged(String text) throws Exception {
    await("it is logged", () -> !messages.isEmpty());
    assertThat(messages).first().asString().contains(text);
  }

  @Test
  void aClientThatDripsHeadersOrABodyMeetsTheDeadline() throws Exception {
    start(8, SHORT, Long.MAX_VALUE);
    for (String rest : List.of("Long: ", "Content-Length: 8000\r\n\r\n")) {
      Socket socket = send("POST / HTTP/1.1\r\nHost: localhost\r\n" + rest);
      assertThatIOException()
          .isThrownBy(
              () -> {
                for (int i = 0; i < 500; i++) {
                  socket.getOutputStream().write('x');
                  Thread.sleep(20);
                }
              });
    }
    assertLogged("did not finish its request");
  }

  @Test
  void aBodyMayComeInPieces() throws Exception {
    start(8, NEVER, Long.MAX_VALUE);
    Socket socket = send("POST / HTTP/1.0\r\nContent-Length: 4\r\n\r\nab");
    assertThat(status(get("/"))).endsWith("200");
    socket.getOutputStream().write("cd".getBytes(UTF_8));

    assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8)).endsWith("\r\n\r\nabcd");
  }

  @Test
  void anIdleConnectionIsClosedWithoutAMessage() throws Exception {
    start(8, SHORT, Long.MAX_VALUE);

    assertThat(send("").getInputStream().read()).isEqualTo(-1);
    assertThat(messages).isEmpty();
  }

  @Test
  void moreSlowReadersThanThreadsKeepNobodyWaiting() throws Exception {
    start(64, NEVER, Long.MAX_VALUE);
    for (int i = 0; i < 40; i++) {
      assertThat(status(get("/large"))).endsWith("200");
    }

    assertThat(status(get("/"))).endsWith("200");
    assertThat(messages).isEmpty();
  }

  @Test
  void aSlowReaderMeetsTheDeadline() throws Exception {
    start(8, Duration.ofMillis(500), Long.MAX_VALUE);
    Socket slow = get("/large");

    assertLogged("did not read its answer");
    assertThat(slow.getInputStream().readAllBytes().length).isLessThan(LARGE.length);
  }

  @Test
  void unreadAnswersHaveALimit() throws Exception {
    start(8, NEVER, LARGE.length + 1);
    Socket first = get("/large");
    assertThat(status(first)).endsWith("200");
    Socket second = get("/large");

    assertLogged(":" + first.getLocalPort() + ": too many answers");
    assertThat(second.getInputStream().readNBytes(LARGE.length).length).isEqualTo(LARGE.length);
  }

  @Test
  void aStreamKeepsItsPlaceUntilItFallsBehind() throws Exception {
    start(1, NEVER, Long.MAX_VALUE);
    get("/stream");
    await("the stream is open", () -> !streams.isEmpty());
    assertThat(send("").getInputStream().read()).isEqualTo(-1);
    assertLogged("all 1 connections are in use");

    for (int i = 0; i < 22; i++) {
      streams.get(0).send(LARGE);
    }
    assertThat(streams.get(0).hasEnded()).isTrue();
    await("its place is free", this::answers);
  }

  private boolean answers() {
    try {
      return status(get("/")).endsWith("200");
    } catch (IOException refused) {
      return false;
    }
  }

  @Test
  void aDefectInARouteIsLogged() throws Exception {
    start(8, NEVER, Long.MAX_VALUE);

    assertThat(status(get("/broken"))).endsWith("500");
    assertLogged("/broken: java.lang.IllegalStateException: a defect");
  }
}
