package io.gaugeway.transport.remote;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Makes the bus to a battery that another process serves. */
@Component
@PartType(kind = Kind.TRANSPORT, type = "remote")
public final class RemoteFactory implements PartFactory {
  private static final Pattern ADDRESS =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):([1-9]\\d{0,4})");
  private static final int LAST_PORT = 65_535;

  /** A pack fails if a part hangs for five seconds, and a start may wait twice. */
  private static final int LONGEST_TIMEOUT_MILLIS = 2000;

  @Override
  public String description() {
    return "The bus of a pack that another process serves with 'run --bus PORT'";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.text("address", "The server, as HOST:PORT").asRequired(),
        Setting.text("pack", "The id of the pack there, if the server has several"),
        Setting.integer(
                "timeout-ms", "ms", 50, LONGEST_TIMEOUT_MILLIS, "How long an answer may take")
            .withDefault("1000"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    if (context.has(Kind.GAUGE)) {
      throw settings.problem(
          "type",
          "a remote pack's gauge is in the other process. Keep only 'transport' and 'driver' here.");
    }
    String pack = settings.has("pack") ? settings.text("pack") : "";
    if (!pack.matches("\\p{Graph}*")) {
      throw settings.problem("pack", "this is no pack's id. Give one id, with no spaces.");
    }
    Server server = new Server(address(settings), pack, settings.integer("timeout-ms"), context);
    if (!context.isLive()) {
      return new RemoteTransport.Either(server);
    }
    return switch (server.askForBus()) {
      case I2C -> new RemoteTransport.I2c(server);
      case DQ -> new RemoteTransport.Dq(server);
      case UNKNOWN -> new RemoteTransport.Either(server);
      case OTHER ->
          throw settings.problem(
              "address",
              "the pack there has neither an I2C bus nor a DQ line. Read it from an output of its"
                  + " own process, such as HTTP.");
    };
  }

  private static InetSocketAddress address(Settings settings) {
    Matcher address = ADDRESS.matcher(settings.text("address"));
    if (!address.matches() || Integer.parseInt(address.group(2)) > LAST_PORT) {
      throw settings.problem(
          "address", "this is no host with a port from 1 to 65535. Write it like 127.0.0.1:7011.");
    }
    return InetSocketAddress.createUnresolved(address.group(1), Integer.parseInt(address.group(2)));
  }
}
