package io.gaugeway.testkit;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.Gauge;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Sample;
import java.io.IOException;
import java.util.stream.Stream;

/** Sets a {@link TestKit} up for the tests of a hardware front end. */
public final class HardwareAfeKit {
  private static final String FETS_ON = "double-with-fets-on";

  private HardwareAfeKit() {}

  /**
   * Starts a framework whose {@link I2cAdapters} service lends no adapter. A driver's factory needs
   * that service, and a test must not reach the machine's own buses.
   */
  public static TestKit start() {
    TestKit kit = TestKit.start();
    I2cAdapters none =
        (device, pack) -> {
          throw new IOException("a test has no " + device + ". Set afe.device to simulated");
        };
    kit.bundleContext().registerService(I2cAdapters.class, none, null);
    kit.register(Kind.GAUGE, FETS_ON, (settings, parts) -> new FetsOn(new GaugeDouble(parts)));
    return kit;
  }

  /**
   * Returns a pack of doubles on four 2000 mAh cells, whose gauge always asks for both FETs.
   *
   * @param changes each as {@code key=value}, such as {@code afe={type: ax4, device: simulated}}
   */
  public static PackDefinition pack(String... changes) {
    return TestKit.pack(
        Stream.concat(Stream.of("gauge=" + FETS_ON), Stream.of(changes)).toArray(String[]::new));
  }

  private record FetsOn(Gauge gauge) implements Gauge {
    @Override
    public void step(Sample sample, AfeControl afe) {
      gauge.step(sample, afe);
    }

    @Override
    public void drive(AfeControl afe) {
      afe.setFets(true, true);
    }

    @Override
    public Port port() {
      return gauge.port();
    }
  }
}
