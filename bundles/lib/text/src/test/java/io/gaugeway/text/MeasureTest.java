package io.gaugeway.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasureTest {
  private static double read(String text, String unit) {
    return Measure.parse(text).map(measure -> measure.in(unit)).orElse(Double.NaN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2A | mA | 2000",
        "1,5\u00a0A | mA | 1500",
        "0,500 amps | mA | 500",
        "1.500 A | mA | 1500",
        "5.8 Ah | mAh | 5800",
        "5800 MAH | mAh | 5800",
        "83.52 Wh | mWh | 83520",
        "30 min | s | 1800",
        "1,5h | min | 90",
        "0.4 ms | µs | 400",
        "25 ℃ | °C | 25",
        "−5 deg C | °C | -5",
        "77 °F | °C | 25",
        "298,15 K | °C | 25",
        "0x0B | '' | 11",
        "0x1C | °C | 28",
        "0b1010 | '' | 10",
        "010 | '' | 10",
        "10k | Ω | 10000",
        "10 000 Ohm | Ω | 10000",
        "1.234,5 | Ω | 1234.5",
        "1,000,000 | Ω | 1000000",
        "1 MΩ | Ω | 1000000",
        "0.01 ohms | mΩ | 10",
        "8.8e-4 1/K | 1/K | 0.00088",
        "50% | % | 50"
      })
  void valuesAreReadAsPeopleTypeThem(String text, String unit, double value) {
    assertThat(read(text, unit)).isEqualTo(value);
  }

  @Property(seed = "1", tries = 2000)
  void aConversionIsExact(@ForAll @IntRange(max = 65_535) int millivolts) {
    assertThat(read(BigDecimal.valueOf(millivolts, 3) + " V", "mV")).isEqualTo(millivolts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "A", "2 V", "2 Ah", "2C", "1,2,3", "1 2", "1..2", "0x", "1e9999"})
  void whatIsNoCurrentIsNotReadAsOne(String text) {
    assertThat(read(text, "mA")).isNaN();
  }

  @Test
  void aCommaThatCouldBeEitherMarkIsRefused() {
    assertThatThrownBy(() -> Measure.parse("1,500 mA")).hasMessageEndingWith("Write 1.5 or 1500.");
    assertThatThrownBy(() -> Durations.seconds("1,500 s")).hasMessageEndingWith("1.5 or 1500.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1,5 h | 5400", "1 hour and 30 minutes | 5400", "3 600 s | 3600", "1w | 604800"})
  void durationsAreTypedAlike(String text, long seconds) {
    assertThat(Durations.seconds(text)).isEqualTo(seconds);
  }
}
