package io.gaugeway.output.usbip;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.TcpServer;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** Starts USB/IP servers. Each pack with a virtual I2C bus is a device, from bus id 1-1 on. */
@Component(property = PartFactory.TYPE + "=usbip")
public final class UsbipFactory implements OutputFactory {
  private static final int MOST_CONNECTIONS = 16;

  @Override
  public List<Setting> settings() {
    return TcpServer.settings(
        Setting.choice(
            "adapter",
            List.of("tiny-usb", "diolan"),
            "The adapter that Linux sees. diolan has block reads, and forgives no pause."));
  }

  @Override
  public Output open(Settings settings, Packs packs, Consumer<String> messages) {
    if (Connection.devices(packs).isEmpty()) {
      throw settings.problem("type", "no pack has a virtual I2C bus to present.");
    }
    boolean diolan = settings.text("adapter").equals("diolan");
    return new TcpServer(
        "usbip",
        settings,
        MOST_CONNECTIONS,
        socket -> new Connection(socket, packs, diolan ? new Diolan() : new TinyUsb()).serve());
  }
}
