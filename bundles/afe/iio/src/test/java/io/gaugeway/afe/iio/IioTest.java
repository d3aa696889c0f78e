package io.gaugeway.afe.iio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Sample;
import io.gaugeway.testkit.TestKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The front end on files that are laid out as in sysfs. */
class IioTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @TempDir Path folder;

  private Path channel(String name, Object value) throws IOException {
    return Files.writeString(folder.resolve(name), value + "\n");
  }

  /** Four taps of 2 mV a count behind halving dividers, over cells of 3600 to 3900 mV. */
  private PackDefinition taps() throws IOException {
    channel("in_voltage_scale", 2);
    List<Path> taps =
        List.of(
            channel("in_voltage0_raw", 900),
            channel("in_voltage1_raw", 1825),
            channel("in_voltage2_raw", 2775),
            channel("in_voltage3_raw", 3750));
    return TestKit.pack(
        "afe=iio",
        "afe.voltages=" + taps,
        "afe.voltage-gains=[2, 2, 2, 2]",
        "afe.current=" + channel("curr1_input", -1500),
        "afe.temperature=" + channel("temp1_input", 31_000));
  }

  private static Sample sample(Pack pack) {
    Sample sample = new Sample();
    kit.partsOf(pack).afe().measure(sample);
    return sample;
  }

  @Test
  void eachCellIsTheDifferenceOfTwoTaps() throws IOException {
    Pack pack = kit.add(taps());
    Sample sample = sample(pack);

    assertThat(IntStream.range(0, 4).mapToObj(sample::cellMv))
        .containsExactly(3600.0, 3700.0, 3800.0, 3900.0);
    assertThat(sample.senseMicrovolts()).isEqualTo(-15_000);
    assertThat(sample.dieCelsius()).isEqualTo(31);
    assertThat(pack.source()).isEqualTo(Source.HARDWARE);
  }

  @Test
  void aChannelThatFailsGivesNoSample() throws IOException {
    Pack pack = kit.add(taps());
    channel("in_voltage2_raw", "busy");

    assertThat(sample(pack).missing()).contains("in_voltage2_raw holds no number");
  }

  @Test
  void tooFewChannelsAreRefused() throws IOException {
    PackDefinition two =
        taps()
            .with(
                "afe.voltages="
                    + List.of(
                        folder.resolve("in_voltage0_raw"), folder.resolve("in_voltage1_raw")));

    assertThatThrownBy(() -> kit.add(two)).hasMessageContaining("one for each of the 4 cells");
  }

  @ParameterizedTest
  @CsvSource({
    "in_voltage-voltage_scale=0.5 in_voltage-voltage_offset=-1000, 3500",
    "in_voltage-voltage_scale=0.5, 4000",
    "in_voltage-voltage_scale=9 in_voltage0-voltage1_scale=0.5 in_voltage0-voltage1_offset=-800, 3600",
    "in_voltage0-voltage1_scale=0.5 in_voltage-voltage_offset=-600, 3700",
    "in_voltage_offset=-6100, 3800"
  })
  void aDifferentialChannelHasItsOwnScaleAndOffset(String attributes, double millivolts)
      throws IOException {
    PackDefinition taps = taps();
    channel("in_voltage_offset", 77);
    for (String attribute : attributes.split(" ", -1)) {
      String[] nameAndValue = attribute.split("=", -1);
      channel(nameAndValue[0], nameAndValue[1]);
    }
    Pack pack =
        kit.add(
            taps.with("afe.voltages=" + channel("in_voltage0-voltage1_raw", 8000))
                .with("afe.voltage-gains=[4]"));

    assertThat(sample(pack).cellMv(0)).isEqualTo(millivolts);
  }

  private void device(String number, String name, int milliamps) throws IOException {
    Files.createDirectories(folder.resolve(number));
    channel(number + "/name", name);
    channel(number + "/curr1_input", milliamps);
  }

  private PackDefinition currentFrom(String name) throws IOException {
    return taps().with("afe.current=" + folder.resolve(name + "/curr1_input"));
  }

  @Test
  void aDeviceIsFoundByItsNameAlsoWhenItComesBackUnderAnotherNumber() throws IOException {
    device("hwmon0", "cpu_thermal", 1);
    device("hwmon1", "ina226", -200);
    Pack pack = kit.add(currentFrom("ina226"));
    assertThat(sample(pack).senseMicrovolts()).isEqualTo(-2000);

    device("hwmon1", "ina219", 999);
    assertThat(sample(pack).missing())
        .contains("no device 'ina226', only hwmon0 (cpu_thermal), hwmon1 (ina219)");

    device("hwmon2", "ina226", -300);
    assertThat(sample(pack).senseMicrovolts()).isEqualTo(-3000);
  }

  @Test
  void twoDevicesOfOneNameAreRefusedAndALabelTellsThemApart() throws IOException {
    device("hwmon0", "ina226", 100);
    device("hwmon1", "ina226", 200);
    channel("hwmon1/label", "battery");

    assertThatThrownBy(() -> kit.add(currentFrom("ina226")))
        .hasMessageContaining("several devices 'ina226': hwmon0 (ina226), hwmon1 (ina226)");
    assertThat(sample(kit.add(currentFrom("battery"))).senseMicrovolts()).isEqualTo(2000);
  }
}
