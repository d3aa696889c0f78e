package io.gaugeway.output.http;

import io.gaugeway.output.serving.Refusals;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Holds the connections to their limits. A deadline is for a whole request or answer, so a client
 * gains nothing by moving a byte now and then. Past a limit, the client that has kept the server
 * waiting longest is dropped, so silent clients cannot lock out others. Thread-safe.
 */
final class Connections implements Connection.Listener {
  /**
   * The limits of one server.
   *
   * @param unsentBytes the size of all answers that clients have not yet taken
   */
  record Limits(int connections, Duration deadline, long unsentBytes) {
    static final Limits DEFAULT = new Limits(512, Duration.ofSeconds(30), 32 << 20);
  }

  /** The server waits for a client: to take an answer if bytes are unsent, else for a request. */
  private static final class Wait {
    final long unsentBytes;
    final long bytesInBefore;
    Scheduler.@Nullable Task deadline;

    Wait(long unsentBytes, long bytesInBefore) {
      this.unsentBytes = unsentBytes;
      this.bytesInBefore = bytesInBefore;
    }
  }

  private final Limits limits;
  private final Scheduler scheduler;
  private final Refusals refusals;

  /** Each open connection, the longest wait first. Null where the server has the next move. */
  private final Map<Connection, @Nullable Wait> open = new LinkedHashMap<>();

  private long unsentBytes;

  Connections(Limits limits, Scheduler scheduler, Consumer<String> messages) {
    this.limits = limits;
    this.scheduler = scheduler;
    refusals = new Refusals("The HTTP server", messages);
  }

  @Override
  public void onOpened(Connection connection) {
    Connection surplus = null;
    synchronized (this) {
      open.put(connection, null);
      awaitRequest(connection);
      if (open.size() > limits.connections()) {
        surplus = forgetLongestWait(0);
      }
    }
    if (surplus != null) {
      drop(surplus, "all " + limits.connections() + " connections are in use");
    }
  }

  @Override
  public void onClosed(Connection connection) {
    forget(connection);
  }

  void awaitRequest(Connection connection) {
    change(connection, new Wait(0, connection.getBytesIn()));
  }

  /** The request has arrived. An event stream stays in this state, and has its own limit. */
  void serve(Connection connection) {
    change(connection, null);
  }

  void awaitReading(Connection connection, int bytes) {
    change(connection, new Wait(bytes, 0));
    while (true) {
      Connection slowest;
      synchronized (this) {
        // One answer alone may be of any size.
        slowest = unsentBytes > Math.max(limits.unsentBytes(), bytes) ? forgetLongestWait(1) : null;
      }
      if (slowest == null) {
        return;
      }
      drop(slowest, "too many answers are waiting to be read");
    }
  }

  private synchronized void change(Connection connection, @Nullable Wait wait) {
    if (forget(connection)) {
      open.put(connection, wait);
      if (wait != null) {
        unsentBytes += wait.unsentBytes;
        wait.deadline = scheduler.schedule(() -> expire(connection, wait), limits.deadline());
      }
    }
  }

  /** Returns whether the connection was open. */
  private synchronized boolean forget(Connection connection) {
    boolean wasOpen = open.containsKey(connection);
    Wait wait = open.remove(connection);
    if (wait != null && wait.deadline != null) {
      unsentBytes -= wait.unsentBytes;
      wait.deadline.cancel();
    }
    return wasOpen;
  }

  private synchronized @Nullable Connection forgetLongestWait(long leastUnsentBytes) {
    for (Connection connection : List.copyOf(open.keySet())) {
      Wait wait = open.get(connection);
      if (wait != null && wait.unsentBytes >= leastUnsentBytes) {
        forget(connection);
        return connection;
      }
    }
    return null;
  }

  private void expire(Connection connection, Wait wait) {
    synchronized (this) {
      if (!wait.equals(open.get(connection))) {
        return;
      }
      forget(connection);
    }
    String inTime = " within " + limits.deadline().toSeconds() + " s";
    if (wait.unsentBytes > 0) {
      drop(connection, "it did not read its answer" + inTime);
    } else if (connection.getBytesIn() > wait.bytesInBefore) {
      drop(connection, "it did not finish its request" + inTime);
    } else {
      // Browsers keep spare connections, so an idle one is not worth a message.
      connection.getEndPoint().close();
    }
  }

  void drop(Connection connection, String why) {
    report("dropped", connection, why);
    connection.getEndPoint().close();
  }

  /** Tells the user what the server did to a client, such as "refused", and why. */
  void report(String deed, Connection connection, String why) {
    String client = String.valueOf(connection.getEndPoint().getRemoteSocketAddress());
    refusals.report(deed + " " + client.replaceFirst(".*/", "") + ": " + why);
  }
}
