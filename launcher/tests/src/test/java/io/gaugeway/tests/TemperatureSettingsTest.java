package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Setting;
import io.gaugeway.launcher.Gaugeway;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemperatureSettingsTest {
  private static Stream<Setting> withChildren(Setting setting) {
    return Stream.concat(
        Stream.of(setting),
        setting.children().stream().flatMap(TemperatureSettingsTest::withChildren));
  }

  @Test
  void eachSettingInDegreesSaysWhetherItIsADifference() {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      List<Setting> inDegrees =
          gaugeway.packs().parts().stream()
              .flatMap(part -> part.settings().stream())
              .flatMap(TemperatureSettingsTest::withChildren)
              .filter(setting -> Set.of("°C", "°F", "K").contains(setting.unit()))
              .toList();

      assertThat(inDegrees)
          .isNotEmpty()
          .filteredOn(setting -> setting.conversion() == Setting.Conversion.UNSTATED)
          .extracting(Setting::name)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "laptop-4s, precharge-temperature, 41 °F, 5 °C",
    "laptop-4s, precharge-temperature-hysteresis, 9 °F, 5 °C",
    "laptop-4s, max-temp, 126.85 °C, 400 K",
    "notebook-3s, temperature-hysteresis, 4 K, 4 °C",
    "handheld-1s, ot-chg, 323.15 K, 50 °C",
    "handheld-1s, delta-temperature, 7.2 °F, 4 °C"
  })
  void aFlashValueIsConvertedAsWhatItIs(String pack, String key, String typed, String stored) {
    String file = "launcher/packs/" + pack + ".yaml";
    Cli shown = Cli.run("flash", "show", file, key, "--set", "gauge.flash." + key + "=" + typed);

    assertThat(shown.lines()).singleElement().asString().endsWith(" " + stored);
  }
}
