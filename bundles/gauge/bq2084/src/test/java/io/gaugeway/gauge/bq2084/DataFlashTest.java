package io.gaugeway.gauge.bq2084;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFlashTest {
  private static String hex(DataFlash flash, int address, int length) {
    return HexFormat.of().formatHex(flash.range(address, length));
  }

  @ParameterizedTest
  @CsvSource({
    "0x00, 000a0168384000312e2100010000",
    "0x27, 09c3410b002214001200c81c20",
    "0xb5, 91835170e28f0fac00000fac",
    "0xc5, 120f171726163bd0920a1600",
    "0x105, 10b810b8106801e000011c20000a0064ff6a",
    "0x121, 17122673",
    "0xf4, a55a7a432083"
  })
  void defaultsAreTheMemoryMaps(int address, String bytes) {
    assertThat(hex(new DataFlash(), address, bytes.length() / 2)).isEqualTo(bytes);
  }

  @Test
  void noTwoEntriesShareAByte() {
    List<Integer> used = new ArrayList<>();
    for (Parameter parameter : Parameter.values()) {
      IntStream.range(0, parameter.encoding.bytes).forEach(i -> used.add(parameter.address + i));
    }
    for (Text text : Text.values()) {
      IntStream.rangeClosed(0, text.maxLength).forEach(i -> used.add(text.address + i));
    }
    assertThat(used).doesNotHaveDuplicates();
  }

  @Property(seed = "1", tries = 1000)
  void aPlainValueComesBackWithinHalfAStep(
      @ForAll Parameter parameter, @ForAll @DoubleRange(max = 1) double share) {
    Encoding encoding = parameter.encoding;
    double plain = parameter.unit.plain(encoding.min + share * (encoding.max - encoding.min));
    DataFlash flash = new DataFlash();
    flash.set(parameter, plain);

    assertThat(flash.plain(parameter))
        .isCloseTo(
            plain, within(encoding == Encoding.F4 ? plain * 1e-7 : parameter.unit.step * 0.5001));
  }

  @ParameterizedTest
  @CsvSource({"7f71205c, 0.47095", "940898c0, 559500", "940a9c08, 567744.5"})
  void readsTiFloatsFromRealImages(String bytes, double value) {
    assertThat(Encoding.F4.read(HexFormat.of().parseHex(bytes), 0))
        .isCloseTo(value, withinPercentage(0.001));
  }
}
