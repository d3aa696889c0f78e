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
}
