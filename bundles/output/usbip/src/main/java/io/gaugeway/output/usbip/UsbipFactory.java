package io.gaugeway.output.usbip;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.OutputType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.output.serving.Limits;
import io.gaugeway.output.serving.TcpServer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** Starts USB/IP servers. Each pack with a virtual I2C bus is a device, from bus id 1-1 on. */
@Component
@OutputType(type = "usbip")
public final class UsbipFactory implements OutputFactory {
  /**
   * A virtual machine connects when it starts, and asks once it has booted. An attached adapter may
   * then lie unused for good; TCP's keep-alive finds a machine that has gone.
   */
  private static final Limits LIMITS =
      new Limits(16, Connection.LONGEST_REQUEST, Duration.ofMinutes(5), Duration.ofDays(365));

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
    ExecutorService workers =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "gaugeway-usbip-transfer");
              thread.setDaemon(true);
              return thread;
            });
    TcpServer server =
        new TcpServer(
            "usbip",
            settings,
            LIMITS,
            messages,
            () -> new Connection(packs, diolan ? new Diolan() : new TinyUsb(), workers));
    return new Output() {
      @Override
      public String address() {
        return server.address();
      }

      @Override
      public void close() {
        server.close();
        workers.shutdownNow();
        try {
          workers.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
    };
  }
}
