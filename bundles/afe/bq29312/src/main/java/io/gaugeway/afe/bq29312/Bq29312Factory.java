package io.gaugeway.afe.bq29312;

import io.gaugeway.afe.hardware.Channel;
import io.gaugeway.afe.hardware.GuardedAfe;
import io.gaugeway.afe.hardware.Sensors;
import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Makes the driver. */
@Component
@PartType(kind = Kind.AFE, type = "bq29312")
public final class Bq29312Factory implements PartFactory {
  private final I2cAdapters adapters;

  @Activate
  public Bq29312Factory(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) I2cAdapters adapters) {
    this.adapters = adapters;
  }

  @Override
  public String description() {
    return "Drives a TI bq29312 on 2 to 4 real cells, with an ADC at its CELL pin";
  }

  @Override
  public List<Setting> settings() {
    return GuardedAfe.settings(
        Stream.concat(
                Stream.of(
                    Setting.text("cell-pin", "The IIO or hwmon channel at the chip's CELL pin")),
                Sensors.settings().stream())
            .toList());
  }

  @Override
  public List<Fault> faults() {
    return List.of(GuardedAfe.SILENT);
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    Simulation simulation =
        GuardedAfe.isSimulated(settings) ? new Simulation(settings, context) : null;
    if (simulation == null && !settings.has("cell-pin")) {
      throw settings.problem(
          "cell-pin",
          "it is missing. Name the ADC's channel, such as /sys/bus/iio/devices/iio:device0/in_voltage0_raw.");
    }
    Board board =
        simulation != null
            ? simulation
            : new Channels(
                new Channel(settings.path("cell-pin"), settings, "cell-pin"),
                new Sensors(settings, context));
    return new GuardedAfe(
        new Bq29312(board, settings, context), simulation, adapters, settings, context);
  }

  private record Channels(Channel cellPin, Sensors sensors) implements Board {
    /** The first conversion may have begun before the pin was switched. */
    @Override
    public double cellPinMv() throws IOException {
      double unused = cellPin.read();
      return cellPin.read();
    }

    @Override
    public double senseMicrovolts() throws IOException {
      return sensors.senseMicrovolts();
    }

    @Override
    public double celsius() throws IOException {
      return sensors.celsius();
    }
  }
}
