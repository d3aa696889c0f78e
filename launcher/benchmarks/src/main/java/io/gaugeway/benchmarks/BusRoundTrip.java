package io.gaugeway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;

/** A transfer over the bus's socket, beside a process that answers each line without a look. */
public final class BusRoundTrip {
  private static final byte[] REQUEST = "w1@0x0b 0x18 r2\n".getBytes(UTF_8);
  private static final String ANSWER = "0xa8 0x16";
  private static final int ROUNDS = 21;
  private static final int TRIPS_A_ROUND = 10_000;

  private BusRoundTrip() {}

  /** The bare server. */
  public static void main(String[] args) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      System.err.println("Serving :" + server.getLocalPort());
      try (Socket socket = server.accept()) {
        socket.setTcpNoDelay(true);
        byte[] answer = (ANSWER + "\n").getBytes(UTF_8);
        byte[] request = new byte[REQUEST.length];
        while (socket.getInputStream().readNBytes(request, 0, request.length) > 0) {
          socket.getOutputStream().write(answer);
        }
      }
    }
  }

  /** Returns the median microseconds of a trip: ours, then the bare server's. They take turns. */
  static double[] microseconds() throws IOException {
    try (Server ours =
            new Server(Child.gaugeway("run", Benchmarks.LAPTOP, "--bus", "0", "--speed", "0"));
        Server bare = new Server(Child.java(BusRoundTrip.class, "none"))) {
      double[][] micros = new double[2][ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        micros[0][round] = ours.microsecondsATrip();
        micros[1][round] = bare.microsecondsATrip();
      }
      return Arrays.stream(micros)
          .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[ROUNDS / 2])
          .toArray();
    }
  }

  private static final class Server implements AutoCloseable {
    private final Process process;
    private final Socket socket;
    private final BufferedReader answers;

    Server(List<String> command) throws IOException {
      process = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
      int port = Integer.parseInt(process.errorReader().readLine().replaceFirst(".*:", ""));
      socket = new Socket(InetAddress.getLoopbackAddress(), port);
      socket.setTcpNoDelay(true);
      answers = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    double microsecondsATrip() throws IOException {
      long start = System.nanoTime();
      for (int trip = 0; trip < TRIPS_A_ROUND; trip++) {
        socket.getOutputStream().write(REQUEST);
        if (!ANSWER.equals(answers.readLine())) {
          throw new IOException("The server gave a wrong answer.");
        }
      }
      return (double) (System.nanoTime() - start) / 1e3 / TRIPS_A_ROUND;
    }

    @Override
    public void close() throws IOException {
      socket.close();
      process.destroy();
    }
  }
}
