package io.gaugeway.output.serving;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.RunException;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Listens on a port, and serves each of a limited number of connections on a thread of its own. */
public final class TcpServer implements Output {
  /** Serves one connection, until it ends or is closed. */
  @FunctionalInterface
  public interface Handler {
    void serve(Socket socket) throws IOException;
  }

  private final String scheme;
  private final ServerSocket listener;
  private final Map<Socket, Thread> connections = new ConcurrentHashMap<>();
  private final Thread acceptor;

  /** Returns the settings of each server. */
  public static List<Setting> settings(Setting... own) {
    return Stream.concat(
            Stream.of(
                Setting.integer("port", "", 0, 65_535, "The port; 0 takes a free one").asRequired(),
                Setting.text("bind", "The address to listen on").withDefault("127.0.0.1")),
            Stream.of(own))
        .toList();
  }

  /** Returns the error for a port that cannot be listened on. */
  public static InputException cannotListen(Settings settings, IOException cause) {
    return settings.problem(
        "type",
        "cannot listen on "
            + settings.text("bind")
            + ":"
            + settings.integer("port")
            + ": "
            + TextFiles.reason(cause)
            + ". Choose another port, or stop what has this one.");
  }

  /** Returns an address as a URL has it. */
  public static String host(InetAddress address) {
    return address instanceof Inet6Address
        ? "[" + address.getHostAddress() + "]"
        : address.getHostAddress();
  }

  public TcpServer(String scheme, Settings settings, int mostConnections, Handler handler) {
    this.scheme = scheme;
    try {
      listener =
          new ServerSocket(
              settings.integer("port"),
              mostConnections,
              InetAddress.getByName(settings.text("bind")));
    } catch (IOException e) {
      throw cannotListen(settings, e);
    }
    acceptor = thread(() -> accept(mostConnections, handler));
    acceptor.start();
  }

  private Thread thread(Runnable work) {
    Thread thread = new Thread(work, "gaugeway-" + scheme);
    thread.setDaemon(true);
    return thread;
  }

  private void accept(int mostConnections, Handler handler) {
    while (!listener.isClosed()) {
      try {
        Socket socket = listener.accept();
        if (connections.size() >= mostConnections) {
          socket.close();
        } else {
          Thread thread = thread(() -> serve(socket, handler));
          connections.put(socket, thread);
          thread.start();
        }
      } catch (IOException e) {
        // Closed, or out of files for a moment.
        LockSupport.parkNanos(listener.isClosed() ? 0 : 100_000_000);
      }
    }
  }

  private void serve(Socket socket, Handler handler) {
    try (socket) {
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      handler.serve(socket);
    } catch (IOException | UncheckedIOException | RunException e) {
      // The client has gone or broken the protocol, or its pack has. That ends this connection
      // alone.
    } finally {
      connections.remove(socket);
    }
  }

  @Override
  public String address() {
    return scheme + "://" + host(listener.getInetAddress()) + ":" + listener.getLocalPort();
  }

  @Override
  public void close() {
    try {
      listener.close();
      acceptor.join();
      for (Map.Entry<Socket, Thread> connection : connections.entrySet()) {
        connection.getKey().close();
        connection.getValue().join(2000);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
