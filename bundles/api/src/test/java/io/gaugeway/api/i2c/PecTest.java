package io.gaugeway.api.i2c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PecTest {
  private static int pec(byte[] bytes) {
    int pec = 0;
    for (byte value : bytes) {
      pec = Pec.next(pec, value);
    }
    return pec;
  }

  @ParameterizedTest
  @CsvSource({"160f17e903, 0xe8", "160117db01, 0xf1", "16030080, 0x27", "1609170530, 0xba"})
  void matchesTheDatasheetAndRealTraces(String hex, int expected) {
    assertThat(pec(HexFormat.of().parseHex(hex))).isEqualTo(expected);
  }

  @Property(seed = "1")
  void noticesAnyFlippedBit(
      @ForAll @Size(min = 1, max = 35) byte[] bytes, @ForAll @IntRange(max = 279) int bit) {
    byte[] flipped = bytes.clone();
    flipped[bit / 8 % bytes.length] ^= (byte) (1 << (bit % 8));
    assertThat(pec(flipped)).isNotEqualTo(pec(bytes));
  }
}
