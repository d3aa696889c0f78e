package io.gaugeway.output.http;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.Secrets;
import io.gaugeway.output.serving.TcpServer;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Starts HTTP servers. */
@Component(property = PartFactory.TYPE + "=http")
public final class HttpFactory implements OutputFactory {
  private final BundleContext context;
  private final Whiteboard whiteboard;

  @Activate
  public HttpFactory(BundleContext context, @Reference ConfigurationAdmin admin) {
    this.context = context;
    whiteboard = new Whiteboard(context, admin);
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
    InetSocketAddress address = whiteboard.freeAddress(settings);
    Guard guard =
        new Guard(
            address.getAddress().isLoopbackAddress(),
            settings.has("host") ? Optional.of(settings.text("host")) : Optional.empty(),
            Secrets.read(settings, "token-file", "GAUGEWAY_HTTP_TOKEN").map(String::strip));
    if (guard.refusesAllChanges()) {
      messages.accept(
          "The page is read-only, since others can reach it. For changes, set GAUGEWAY_HTTP_TOKEN.");
    }
    Routes routes = new Routes(context, packs, guard);
    try {
      return whiteboard.serve(routes, address);
    } catch (RuntimeException e) {
      routes.close();
      throw e;
    }
  }
}
