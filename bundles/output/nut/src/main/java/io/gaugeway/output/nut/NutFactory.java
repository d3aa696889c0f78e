package io.gaugeway.output.nut;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.OutputType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.Fleet;
import io.gaugeway.output.serving.Limits;
import io.gaugeway.output.serving.TcpServer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Starts servers in which each pack is a UPS. */
@Component
@OutputType(type = "nut")
public final class NutFactory implements OutputFactory {
  private static final Limits LIMITS =
      new Limits(64, 512, Duration.ofSeconds(30), Duration.ofSeconds(120));
  private final BundleContext context;

  @Activate
  public NutFactory(BundleContext context) {
    this.context = context;
  }

  @Override
  public List<Setting> settings() {
    return TcpServer.settings(
        Setting.integer("low-percent", "%", 0, 100, "The charge at which a battery is low")
            .withDefault("10"),
        Setting.choice(
            "shutdown",
            List.of("hardware", "all"),
            "The packs that may report a state that shuts clients down"));
  }

  @Override
  public Output open(Settings settings, Packs packs, Consumer<String> messages) {
    Variables variables =
        new Variables(settings.integer("low-percent"), settings.text("shutdown").equals("all"));
    Fleet fleet = new Fleet(context, new Fleet.Observer() {});
    TcpServer server;
    try {
      server =
          new TcpServer("nut", settings, LIMITS, messages, () -> new Protocol(fleet, variables));
    } catch (InputException e) {
      fleet.close();
      throw e;
    }
    return new Output() {
      @Override
      public String address() {
        return server.address();
      }

      @Override
      public void close() {
        server.close();
        fleet.close();
      }
    };
  }
}
