package io.gaugeway.output.http;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.OutputType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.Secrets;
import io.gaugeway.output.serving.TcpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Starts HTTP servers. */
@Component
@OutputType(type = "http")
public final class HttpFactory implements OutputFactory {
  private final BundleContext context;

  @Activate
  public HttpFactory(BundleContext context) {
    this.context = context;
  }

  @Override
  public List<Setting> settings() {
    return TcpServer.settings(
        Setting.text(
            "token-file", "A file with the token for changes, in place of GAUGEWAY_HTTP_TOKEN"),
        Setting.text("host", "The name under which a proxy passes requests on to loopback"));
  }

  @Override
  public Output open(Settings settings, Packs packs, Consumer<String> messages) {
    try {
      return listen(InetAddress.getByName(settings.text("bind")), settings, packs, messages);
    } catch (IOException e) {
      throw TcpServer.cannotListen(settings, e);
    }
  }

  private Output listen(InetAddress host, Settings settings, Packs packs, Consumer<String> messages)
      throws IOException {
    Guard guard =
        new Guard(
            host.isLoopbackAddress(),
            settings.has("host") ? Optional.of(settings.text("host")) : Optional.empty(),
            Secrets.read(settings, "token-file", "GAUGEWAY_HTTP_TOKEN").map(String::strip));
    InetSocketAddress address = new InetSocketAddress(host, settings.integer("port"));
    Routes routes = new Routes(context, packs, guard);
    WebServer server;
    try {
      server = WebServer.start(address, Connections.Limits.DEFAULT, routes, messages);
    } catch (IOException | RuntimeException e) {
      routes.close();
      throw e;
    }
    if (guard.refusesAllChanges()) {
      messages.accept(
          "The page is read-only, since others can reach it. For changes, set GAUGEWAY_HTTP_TOKEN.");
    }
    return new Running(
        "http://" + TcpServer.host(host) + ":" + server.port() + "/", server, routes);
  }

  private record Running(String address, WebServer server, Routes routes) implements Output {
    @Override
    public void close() {
      try (routes) {
        server.close();
      }
    }
  }
}
