package io.gaugeway.runtime.spec;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Setting;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemperatureConversionTest {
  /** Each name suggests the opposite of what its setting says. */
  private static final List<Setting> SETTINGS =
      List.of(
          Setting.number("margin", "°C", -300, 300, "").asDifference().withDefault("1"),
          Setting.number("offset-measured-at", "°C", -300, 300, "").asAbsolute().withDefault("1"),
          Setting.number("slope", "K", 0, 9000, "").asDifference(),
          Setting.number("beta-reference", "K", 0, 9000, "").asAbsolute());

  @ParameterizedTest
  @CsvSource({
    "margin, 9 °F, 5",
    "margin, 5 K, 5",
    "offset-measured-at, 77 °F, 25",
    "offset-measured-at, 298.15 K, 25",
    "slope, 3000 °C, 3000",
    "beta-reference, 25 °C, 298.15"
  })
  void theSettingDecidesAndNotItsName(String key, String typed, double value) {
    Node node = YamlReader.read(key + ": " + typed, Origin.typed("p.yaml"));

    assertThat(new CheckedSettings("", Node.Mapping.of(node, "it"), SETTINGS).number(key))
        .isEqualTo(value);
  }
}
