package io.gaugeway.afe.bq29312;

import io.gaugeway.afe.hardware.Channel;
import io.gaugeway.afe.hardware.Sensors;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.GuardedAfeFactory;
import io.gaugeway.api.afe.SimulatedChip;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Makes the driver, behind the FET guard. */
@Component(service = PartFactory.class)
@PartType(kind = Kind.AFE, type = "bq29312")
public final class Bq29312Factory extends GuardedAfeFactory {
  @Activate
  public Bq29312Factory(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) I2cAdapters adapters) {
    super(adapters);
  }

  @Override
  public String description() {
    return "Drives a TI bq29312 on 2 to 4 real cells, with an ADC at its CELL pin";
  }

  @Override
  public List<Setting> chipSettings() {
    return Stream.concat(
            Stream.of(
                Setting.text("cell-pin", "The IIO or hwmon channel at the chip's CELL pin"),
                Setting.number(
                        "conversion-ms",
                        "ms",
                        0.01,
                        100,
                        "The longest time between two of that ADC's conversions")
                    .withDefault("20")),
            Sensors.settings().stream())
        .toList();
  }

  @Override
  public Optional<SimulatedChip> createSimulation(Settings settings, PartContext context) {
    return Optional.of(new Simulation(settings, context));
  }

  @Override
  public ChipDriver createDriver(
      Settings settings, PartContext context, @Nullable SimulatedChip simulation) {
    if (simulation instanceof Board board) {
      return new Bq29312(board, settings, context);
    }
    if (!settings.has("cell-pin")) {
      throw settings.problem(
          "cell-pin",
          "it is missing. Name the ADC's channel, such as /sys/bus/iio/devices/iio:device0/in_voltage0_raw.");
    }
    Board board =
        new Channels(
            new Channel(settings.path("cell-pin"), settings, "cell-pin"),
            new Sensors(settings, context));
    return new Bq29312(board, settings, context);
  }

  private record Channels(Channel cellPin, Sensors sensors) implements Board {
    @Override
    public double cellPinMv() throws IOException {
      return cellPin.read();
    }

    @Override
    public void pause(double millis) throws IOException {
      try {
        Thread.sleep((long) Math.ceil(millis));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("the wait for the ADC was interrupted");
      }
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
