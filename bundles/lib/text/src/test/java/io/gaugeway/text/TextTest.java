package io.gaugeway.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({"90s, 90", "30 Minutes, 1800", "1.5h, 5400", "1h 30min, 5400", "365d, 31536000"})
  void readsDurations(String text, long seconds) {
    assertThat(Durations.seconds(text)).isEqualTo(seconds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "10", "ten s", "-1s", "0s", "5 parsecs", "1e99 days", "1h 30"})
  void refusesWhatIsNoDuration(String text) {
    assertThatThrownBy(() -> Durations.seconds(text)).hasMessageContaining("'" + text + "'");
  }

  @Property(seed = "1")
  void theClockShowsTheSameDuration(@ForAll @LongRange(min = 1, max = 999_999_999) long seconds) {
    String spelled = Durations.clock(seconds).replaceFirst(":", "h").replaceFirst(":", "m") + "s";
    assertThat(Durations.seconds(spelled)).isEqualTo(seconds);
  }

  @Property(seed = "1")
  void numbersSurviveWriting(@ForAll @DoubleRange(min = -1e7, max = 1e7) double value) {
    assertThat(Numbers.parse(Numbers.plain(value))).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "Infinity", "1d", "2f", "1e999", "0x", "0x1p3", "1 2"})
  void refusesWhatIsNoNumber(String text) {
    assertThat(Numbers.parse(text)).isNaN();
  }

  @Test
  void suggestsTheNearestNameOrListsThem() {
    assertThat(Names.suggest("seires", List.of("soc", "series")))
        .isEqualTo("Did you mean 'series'?");
    assertThat(Names.suggest("voltage", List.of("soc", "series")))
        .isEqualTo("Choose from soc, series.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkChoosesTheEncoding(String charset) throws IOException {
    var bytes = new ByteArrayInputStream("\ufeff25 °C".getBytes(Charset.forName(charset)));
    assertThat(new BufferedReader(TextFiles.reader(bytes)).readLine()).isEqualTo("25 °C");
  }
}
