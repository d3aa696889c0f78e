package io.gaugeway.afe.iio;

import io.gaugeway.afe.hardware.Channel;
import io.gaugeway.afe.hardware.Sensors;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;

/** Reads each channel once for each sample. */
final class Iio implements Afe {
  private final Settings settings;
  private final PartContext context;
  private final List<Channel> voltages;
  private final double[] gains;
  private final Sensors sensors;

  Iio(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    voltages =
        settings.files("voltages").stream()
            .map(file -> new Channel(file, settings, "voltages"))
            .toList();
    gains =
        settings.has("voltage-gains")
            ? settings.numbers("voltage-gains")
            : voltages.stream().mapToDouble(channel -> 1).toArray();
    sensors = new Sensors(settings, context);
    int series = context.cells().rating().series();
    if ((voltages.size() != 1 && voltages.size() != series)
        || voltages.stream().anyMatch(channel -> channel.isCurrent() || channel.isTemperature())) {
      throw settings.problem(
          "voltages", "give one voltage channel, or one for each of the " + series + " cells.");
    }
    if (gains.length != voltages.size()) {
      throw settings.problem(
          "voltage-gains", "give one for each of the " + voltages.size() + " channels.");
    }
  }

  @Override
  public Source source() {
    return Source.HARDWARE;
  }

  @Override
  public void open() {
    try {
      read(new Sample());
    } catch (IOException e) {
      throw settings.problem("type", String.valueOf(e.getMessage()));
    }
  }

  @Override
  public double senseMilliohms() {
    return settings.number("sense-milliohm");
  }

  @Override
  public void measure(Sample sample) {
    try {
      read(sample);
    } catch (IOException e) {
      sample.setMissing(String.valueOf(e.getMessage()));
    }
  }

  private void read(Sample sample) throws IOException {
    int series = context.cells().rating().series();
    double belowMv = 0;
    for (int cell = 0; cell < series; cell++) {
      double millivolts =
          cell >= voltages.size()
              ? sample.cellMv(0)
              : voltages.get(cell).read() * gains[cell] * voltages.size() / series
                  - (settings.text("wiring").equals("taps") ? belowMv : 0);
      sample.setCellMv(cell, millivolts);
      belowMv += millivolts;
    }
    sample.setTerminalMv(belowMv);
    sample.setSenseMicrovolts(sensors.senseMicrovolts());
    Sensors.setTemperature(sample, sensors.celsius(), context);
  }
}
