package io.gaugeway.gauge.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
  private enum Parameter {
    NEAR_FULL
  }

  @Property(seed = "1", tries = 1000)
  void aPlainValueComesBackWithinHalfAStep(
      @ForAll Encoding encoding, @ForAll Unit unit, @ForAll @DoubleRange(max = 1) double share) {
    FlashLayout<Parameter> map = new FlashLayout<>(Parameter.class, 8);
    map.add(Parameter.NEAR_FULL, 1, encoding, unit, 1).lowByteAt(7);
    Flash<Parameter> flash = new Flash<>(map);
    double plain = unit.plain(encoding.min + share * (encoding.max - encoding.min));

    flash.set(Parameter.NEAR_FULL, plain);

    assertThat(flash.plain(Parameter.NEAR_FULL))
        .isCloseTo(
            plain, within(encoding == Encoding.F4 ? 1e-8 + plain * 1e-7 : unit.step * 0.5001));
  }

  @ParameterizedTest
  @CsvSource({"7f71205c, 0.47095", "940898c0, 559500", "940a9c08, 567744.5"})
  void readsTiFloatsFromRealImages(String bytes, double value) {
    assertThat(Encoding.F4.decode(HexFormat.fromHexDigits(bytes)))
        .isCloseTo(value, withinPercentage(0.001));
  }
}
