package io.gaugeway.output.http;

import io.gaugeway.api.Output;
import io.gaugeway.api.RunException;
import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.TcpServer;
import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Hashtable;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * Has Felix Jetty start a server for an address, and puts a servlet on that server's whiteboard
 * alone.
 */
final class Whiteboard {
  private static final String JETTY = "org.apache.felix.http";
  private static final int WAIT_SECONDS = 30;

  private final BundleContext context;
  private final ConfigurationAdmin admin;
  private final Set<Integer> ports = ConcurrentHashMap.newKeySet();

  Whiteboard(BundleContext context, ConfigurationAdmin admin) {
    this.context = context;
    this.admin = admin;
  }

  /** Jetty would only log that a port is in use, so it is tried here first. */
  InetSocketAddress freeAddress(Settings settings) {
    int port = settings.integer("port");
    try {
      InetAddress host = InetAddress.getByName(settings.text("bind"));
      // A container that crashed keeps the configuration, and Jetty has then taken the port for us.
      if (!ports.contains(port)
          && admin.listConfigurations("(service.pid=" + JETTY + "~" + name(port) + ")") != null) {
        return new InetSocketAddress(host, port);
      }
      try (ServerSocket probe = new ServerSocket(port, 1, host)) {
        return new InetSocketAddress(host, probe.getLocalPort());
      }
    } catch (IOException e) {
      throw TcpServer.cannotListen(settings, e);
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String name(int port) {
    return "gaugeway-" + port;
  }

  @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
  Output serve(Routes routes, InetSocketAddress address) {
    String mark = UUID.randomUUID().toString();
    Configuration configuration;
    try {
      configuration = admin.getFactoryConfiguration(JETTY, name(address.getPort()), "?");
      configuration.update(
          new Hashtable<>(
              Map.of(
                  "org.osgi.service.http.port",
                  address.getPort(),
                  JETTY + ".host",
                  address.getAddress().getHostAddress(),
                  JETTY + ".runtime.init.gaugeway.server",
                  mark,
                  JETTY + ".timeout",
                  30_000,
                  JETTY + ".jetty.threadpool.max",
                  32,
                  JETTY + ".jetty.acceptors",
                  1,
                  JETTY + ".jetty.selectors",
                  1,
                  JETTY + ".jetty.headerBufferSize",
                  8192,
                  JETTY + ".jetty.sendServerHeader",
                  false)));
    } catch (IOException e) {
      throw new RunException("The HTTP server cannot be configured: " + e.getMessage(), e);
    }
    ports.add(address.getPort());
    ServiceRegistration<Servlet> servlet =
        context.registerService(
            Servlet.class,
            routes,
            new Hashtable<>(
                Map.of(
                    "osgi.http.whiteboard.target",
                    "(gaugeway.server=" + mark + ")",
                    "osgi.http.whiteboard.servlet.pattern",
                    "/*",
                    "osgi.http.whiteboard.servlet.asyncSupported",
                    true)));
    Output output =
        new Output() {
          @Override
          public String address() {
            return "http://" + TcpServer.host(address.getAddress()) + ":" + address.getPort() + "/";
          }

          @Override
          public void close() {
            routes.close();
            servlet.unregister();
            stop(configuration, address);
          }
        };
    if (!routes.awaitStart(WAIT_SECONDS)) {
      output.close();
      throw new RunException(
          "The HTTP server has not started at " + output.address() + ". Is Felix Jetty running?");
    }
    return output;
  }

  /** Jetty stops on another thread, so this waits until the port is free. */
  private void stop(Configuration configuration, InetSocketAddress address) {
    ports.remove(address.getPort());
    try {
      configuration.delete();
    } catch (IOException | IllegalStateException containerIsStopping) {
      return;
    }
    for (int attempt = 0; attempt < 200; attempt++) {
      try {
        new ServerSocket(address.getPort(), 1, address.getAddress()).close();
        return;
      } catch (IOException stillTaken) {
        LockSupport.parkNanos(10_000_000);
      }
    }
  }
}
