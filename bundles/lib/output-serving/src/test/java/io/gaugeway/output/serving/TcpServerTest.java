package io.gaugeway.output.serving;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Clients that misbehave, against a server that echoes lines. */
class TcpServerTest {
  private static final Duration SHORT = Duration.ofMillis(200);
  private static final Duration LONG = Duration.ofMinutes(1);

  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final CompletableFuture<byte[]> lateAnswer = new CompletableFuture<>();
  private final List<Socket> sockets = new ArrayList<>();
  private TcpServer server;

  private final class Echo implements Conversation {
    @Override
    public int requestLength(ByteBuffer received) {
      return Conversation.lineLength(received);
    }

    @Override
    public CompletableFuture<byte[]> answer(ByteBuffer request) {
      String line = UTF_8.decode(request).toString();
      return switch (line) {
        case "late\n" -> lateAnswer;
        case "huge\n" -> CompletableFuture.completedFuture(new byte[32 << 20]);
        default -> CompletableFuture.completedFuture(line.getBytes(UTF_8));
      };
    }
  }

  private void serve(int connections, Duration silence, Duration transfer) {
    Settings loopback =
        (Settings)
            Proxy.newProxyInstance(
                Settings.class.getClassLoader(),
                new Class<?>[] {Settings.class},
                (proxy, method, args) -> args[0].equals("port") ? (Object) 0 : "127.0.0.1");
    Limits limits = new Limits(connections, 64, silence, silence, transfer);
    server = new TcpServer("echo", loopback, limits, messages::add, Echo::new);
  }

  private Socket connect(String sent) throws IOException {
    Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.address()).getPort());
    sockets.add(socket);
    socket.setSoTimeout(10_000);
    socket.setTcpNoDelay(true);
    socket.getOutputStream().write(sent.getBytes(UTF_8));
    return socket;
  }

  private static String read(Socket socket, int length) throws IOException {
    return new String(socket.getInputStream().readNBytes(length), UTF_8);
  }

  private String message() throws InterruptedException {
    return messages.poll(10, TimeUnit.SECONDS);
  }

  @AfterEach
  void close() throws IOException {
    server.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Test
  void silentClientsGiveWayAndOneThatHasAskedStays() throws Exception {
    serve(4, LONG, LONG);
    Socket first = connect("a\n");
    assertThat(read(first, 2)).isEqualTo("a\n");
    for (int i = 0; i < 10; i++) {
      connect(i % 2 == 0 ? "" : "half");
    }

    assertThat(read(connect("b\n"), 2)).isEqualTo("b\n");
    first.getOutputStream().write("c\n".getBytes(UTF_8));
    assertThat(read(first, 2)).isEqualTo("c\n");
    assertThat(messages).hasSize(3).allMatch(text -> text.contains("has sent no request"));
  }

  @Test
  void oneTooManyIsRefusedAndLogged() throws Exception {
    serve(1, LONG, LONG);
    assertThat(read(connect("a\n"), 2)).isEqualTo("a\n");
    assertThat(read(connect(""), 1)).isEmpty();
    assertThat(message()).contains("refused 127.0.0.1: all 1 connections are in use");
  }

  @Test
  void silenceHasADeadline() throws Exception {
    serve(4, SHORT, LONG);
    assertThat(read(connect(""), 1)).isEmpty();
    assertThat(message()).contains("sent nothing in");
    assertThat(read(connect("a\n"), 3)).isEqualTo("a\n");
    assertThat(message()).contains("sent nothing more");
  }

  @Test
  void drippingBytesDoesNotExtendTheDeadline() throws Exception {
    serve(4, LONG, SHORT);
    Socket socket = connect("x");
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 60; i++) {
                Thread.sleep(50);
                socket.getOutputStream().write('x');
              }
            })
        .isInstanceOf(IOException.class);
    assertThat(message()).contains("did not finish its request");
  }

  @Test
  void neitherADeafClientNorALateAnswerHoldsUpAnother() throws Exception {
    serve(4, LONG, SHORT);
    connect("huge\n");
    Socket waiting = connect("late\nnext\n");
    assertThat(read(connect("a\n"), 2)).isEqualTo("a\n");
    assertThat(message()).contains("did not read its answer");

    lateAnswer.complete("now\n".getBytes(UTF_8));
    assertThat(read(waiting, 9)).isEqualTo("now\nnext\n");
  }

  @Test
  void requestsAreTheSameHoweverTheyAreCut() throws Exception {
    serve(4, LONG, LONG);
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    random.ints(300, 0, 64).forEach(length -> lines.append("x".repeat(length)).append('\n'));
    byte[] bytes = lines.toString().getBytes(UTF_8);
    Socket socket = connect("");
    for (int sent = 0; sent < bytes.length; ) {
      int length = Math.min(bytes.length - sent, 1 + random.nextInt(150));
      socket.getOutputStream().write(bytes, sent, length);
      sent += length;
    }
    socket.shutdownOutput();
    assertThat(read(socket, bytes.length + 1)).isEqualTo(lines.toString());
  }
}
