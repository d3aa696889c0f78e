package io.gaugeway.transport.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;

/** One socket that trades a line for a line. Each deadline is a value of System.nanoTime(). */
final class Connection implements AutoCloseable {
  /** Longer than the answer to 42 messages of 8192 bytes, which is the most a transfer reads. */
  private static final int LONGEST_ANSWER = 2 << 20;

  private final Socket socket = new Socket();
  private final InputStream in;

  Connection(InetSocketAddress address, long deadline) throws IOException {
    try {
      socket.setTcpNoDelay(true);
      socket.connect(resolve(address, deadline), millisLeft(deadline));
      in = new BufferedInputStream(socket.getInputStream());
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  /** The system's look-up has no time limit that could be set, so another thread waits for it. */
  private static InetSocketAddress resolve(InetSocketAddress address, long deadline)
      throws IOException {
    InetSocketAddress resolved =
        CompletableFuture.supplyAsync(
                () -> new InetSocketAddress(address.getHostString(), address.getPort()))
            .completeOnTimeout(address, deadline - System.nanoTime(), NANOSECONDS)
            .join();
    if (resolved.isUnresolved()) {
      throw new UnknownHostException("no host of that name was found");
    }
    return resolved;
  }

  private static int millisLeft(long deadline) throws SocketTimeoutException {
    long millis = NANOSECONDS.toMillis(deadline - System.nanoTime());
    if (millis <= 0) {
      throw new SocketTimeoutException();
    }
    return (int) millis;
  }

  /** After a failure the connection must be closed, since the answer may still come. */
  String ask(String line, long deadline) throws IOException {
    if (in.available() > 0) {
      throw new ProtocolException("it sent a line that answers nothing");
    }
    socket.setSoTimeout(millisLeft(deadline));
    socket.getOutputStream().write((line + "\n").getBytes(UTF_8));
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("it closed the connection");
      }
      if (answer.size() == LONGEST_ANSWER) {
        throw new ProtocolException("its answer has no end");
      }
      answer.write(next);
      socket.setSoTimeout(millisLeft(deadline));
    }
    return answer.toString(UTF_8).strip();
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // Nothing is left to send.
    }
  }
}
