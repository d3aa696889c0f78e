package io.gaugeway.output.http;

import io.gaugeway.api.RunException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/** A Jetty that is private to this bundle, on one address. */
final class WebServer implements AutoCloseable {
  /** Answers a request. It may wait for a pack, and never sees the client. */
  @FunctionalInterface
  interface Responder {
    Answer answer(Call call) throws IOException;
  }

  private static final String THREAD_NAME = "gaugeway-http";
  private static final int MOST_THREADS = 32;

  /** One watches all sockets, and one is ready to answer. */
  private static final int LEAST_THREADS = 2;

  private static final int IDLE_THREAD_MILLIS = 60_000;
  private static final int STOP_MILLIS = 2000;
  private static final int MOST_HEADER_BYTES = 8192;

  private final Server server;
  private final ServerConnector connector;

  /** Returns a server that is listening. */
  static WebServer start(
      InetSocketAddress address,
      Connections.Limits limits,
      Responder responder,
      Consumer<String> messages)
      throws IOException {
    // Jetty looks for its services through the thread's class loader, which is the caller's.
    Thread thread = Thread.currentThread();
    ClassLoader callers = thread.getContextClassLoader();
    thread.setContextClassLoader(WebServer.class.getClassLoader());
    try {
      WebServer made = new WebServer(limits, responder, messages);
      made.listen(address);
      return made;
    } finally {
      thread.setContextClassLoader(callers);
    }
  }

  private WebServer(Connections.Limits limits, Responder responder, Consumer<String> messages) {
    QueuedThreadPool threads =
        new QueuedThreadPool(MOST_THREADS, LEAST_THREADS, IDLE_THREAD_MILLIS);
    threads.setName(THREAD_NAME);
    threads.setDaemon(true);
    threads.setReservedThreads(0);
    threads.setMaxEvictCount(MOST_THREADS);
    threads.setStopTimeout(STOP_MILLIS);
    server =
        new Server(threads, new ScheduledExecutorScheduler(THREAD_NAME + "-timer", true), null);

    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MOST_HEADER_BYTES);
    // Jetty's cache of header fields would take about 100 KiB for each connection.
    http.setHeaderCacheSize(0);
    Connections connections = new Connections(limits, server.getScheduler(), messages);
    connector =
        new ServerConnector(
            server, /* acceptors= */ 0, /* selectors= */ 1, new HttpConnectionFactory(http));
    connector.setAcceptQueueSize(limits.connections());
    // The deadlines of Connections come first.
    connector.setIdleTimeout(limits.deadline().multipliedBy(2).toMillis());
    connector.addBean(connections);
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback done) {
            new Exchange(request, response, done, responder, connections).run();
            return true;
          }
        });
    server.setErrorHandler(
        (request, response, done) -> {
          int status = response.getStatus();
          Exchange.write(Answer.error(status, HttpStatus.getMessage(status) + "."), response, done);
          return true;
        });
  }

  private void listen(InetSocketAddress address) throws IOException {
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    try {
      connector.open();
    } catch (IOException e) {
      throw e.getCause() instanceof IOException cause ? cause : e;
    }
    try {
      server.start();
    } catch (Exception e) {
      connector.close();
      close();
      throw new RunException("The HTTP server cannot start: " + e.getMessage(), e);
    }
  }

  int port() {
    return connector.getLocalPort();
  }

  /** Frees the port, closes each connection and ends the threads. */
  @Override
  public void close() {
    // Jetty would stop halfway on a thread that has been interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      server.stop();
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (Exception e) {
      throw new RunException("The HTTP server cannot stop: " + e.getMessage(), e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
