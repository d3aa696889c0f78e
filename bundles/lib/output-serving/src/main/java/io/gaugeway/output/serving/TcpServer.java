package io.gaugeway.output.serving;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.RunException;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Settings;
import io.gaugeway.text.TextFiles;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves a protocol of requests and answers on a port. Its one thread waits for no client. */
public final class TcpServer implements Output {
  private static final long ACCEPT_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** The thread may be waiting for a pack, which ends once that is known to hang. */
  private static final long CLOSE_MILLIS = 7000;

  private final String address;
  private final Limits limits;
  private final Consumer<String> messages;
  private final Refusals refusals;
  private final Supplier<Conversation> conversations;
  private final ServerSocketChannel listener;
  private final Selector selector;
  private final Thread thread;

  /** The oldest first. Only the server's thread uses it. */
  private final List<Client> clients = new ArrayList<>();

  private volatile boolean closed;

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

  /**
   * Starts a server.
   *
   * @param messages hears of clients that are refused or dropped
   * @param conversations makes one for each connection
   * @throws InputException if it cannot listen
   */
  public TcpServer(
      String scheme,
      Settings settings,
      Limits limits,
      Consumer<String> messages,
      Supplier<Conversation> conversations) {
    this.limits = limits;
    this.messages = messages;
    this.conversations = conversations;
    ServerSocketChannel channel = null;
    Selector opened = null;
    try {
      InetAddress host = InetAddress.getByName(settings.text("bind"));
      channel = ServerSocketChannel.open();
      opened = Selector.open();
      channel.bind(new InetSocketAddress(host, settings.integer("port")), limits.connections());
      channel.configureBlocking(false).register(opened, SelectionKey.OP_ACCEPT);
      address = scheme + "://" + host(host) + ":" + channel.socket().getLocalPort();
    } catch (IOException e) {
      closeQuietly(channel);
      closeQuietly(opened);
      throw cannotListen(settings, e);
    }
    listener = channel;
    selector = opened;
    refusals = new Refusals(address, messages);
    thread = new Thread(this::run, "gaugeway-" + scheme);
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    try (listener;
        selector) {
      while (!closed) {
        long waitMillis = attendToTheUnselected();
        selector.select(this::onReady, waitMillis);
      }
    } catch (IOException e) {
      messages.accept(address + " has stopped: " + TextFiles.reason(e) + ".");
    } finally {
      clients.forEach(Client::close);
    }
  }

  /** Sends late answers and drops late clients. Returns the time to the next deadline, or 0. */
  private long attendToTheUnselected() {
    long soonestNanos = Long.MAX_VALUE;
    for (int i = clients.size() - 1; i >= 0; i--) {
      Client client = clients.get(i);
      if (client.hasLateAnswer()) {
        serve(client);
      } else if (client.nanosLeft() < 0) {
        drop(client, client.lateness());
      }
      soonestNanos = Math.min(soonestNanos, Math.max(0, client.nanosLeft()));
    }
    return clients.isEmpty() ? 0 : TimeUnit.NANOSECONDS.toMillis(soonestNanos) + 1;
  }

  private void onReady(SelectionKey key) {
    if (key.attachment() instanceof Client client) {
      serve(client);
    } else {
      accept();
    }
  }

  private void serve(Client client) {
    try {
      if (!client.serve()) {
        remove(client);
      }
    } catch (ProtocolException e) {
      drop(client, String.valueOf(e.getMessage()));
    } catch (IOException | RunException gone) {
      remove(client);
    } catch (RuntimeException e) {
      drop(client, "met an internal error: " + e);
    }
  }

  private void accept() {
    SocketChannel channel = null;
    try {
      channel = listener.accept();
      if (channel != null && makeRoom(channel)) {
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        SelectionKey key =
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        Client client = new Client(key, conversations.get(), limits);
        key.attach(client);
        clients.add(client);
        // Its request may be here already, and then it need not give way to the next.
        serve(client);
      }
    } catch (IOException e) {
      // As when the process is out of files. The connection still waits, so the loop would spin.
      closeQuietly(channel);
      refusals.report("cannot take a connection: " + TextFiles.reason(e));
      LockSupport.parkNanos(ACCEPT_PAUSE_NANOS);
    }
  }

  private boolean makeRoom(SocketChannel newcomer) {
    if (clients.size() < limits.connections()) {
      return true;
    }
    String full = "all " + limits.connections() + " connections are in use";
    Optional<Client> silent = clients.stream().filter(client -> !client.hasAsked()).findFirst();
    if (silent.isPresent()) {
      drop(silent.get(), "has sent no request, and " + full);
    } else {
      refusals.report(
          "refused " + newcomer.socket().getInetAddress().getHostAddress() + ": " + full);
      closeQuietly(newcomer);
    }
    return silent.isPresent();
  }

  private void drop(Client client, String why) {
    refusals.report("dropped " + client.name + ", which " + why);
    remove(client);
  }

  private void remove(Client client) {
    clients.remove(client);
    client.close();
  }

  static void closeQuietly(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      // It is released all the same.
    }
  }

  @Override
  public String address() {
    return address;
  }

  @Override
  public void close() {
    closed = true;
    selector.wakeup();
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
