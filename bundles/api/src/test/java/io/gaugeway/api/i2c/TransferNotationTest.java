package io.gaugeway.api.i2c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gaugeway.api.InputException;
import java.util.HexFormat;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransferNotationTest {
  @Property(seed = "1")
  void readsBackWhatWasWritten(
      @ForAll @IntRange(max = 127) int address,
      @ForAll @Size(max = 40) byte[] data,
      @ForAll @IntRange(max = 40) int length) {
    String bytes = HexFormat.ofDelimiter(" ").withPrefix("0x").formatHex(data);
    var messages =
        TransferNotation.parse("w" + data.length + "@" + address + " " + bytes + " r" + length)
            .orElseThrow();

    assertThat(messages).extracting(I2cMessage::address).containsExactly(address, address);
    assertThat(messages).extracting(I2cMessage::isRead).containsExactly(false, true);
    assertThat(messages.get(0).data()).isEqualTo(data);
    assertThat(messages.get(1).data()).hasSize(length);
  }

  @Property(seed = "1", tries = 2000)
  void anyTextIsReadOrRefusedPlainly(@ForAll("soup") String text) {
    Throwable thrown = catchThrowable(() -> TransferNotation.parse("w" + text));
    assertThat(thrown == null || thrown instanceof InputException).as("%s", thrown).isTrue();
  }

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.strings().withChars("0123 9rwx@=+-f").ofMaxLength(16);
  }

  @Test
  void aSuffixFillsTheMessage() {
    assertThat(TransferNotation.parse("w4@0x50 0x42 0xff-").orElseThrow().get(0).data())
        .containsExactly(0x42, 0xff, 0xfe, 0xfd);
  }

  @Test
  void aScenarioStepIsNoTransfer() {
    assertThat(TransferNotation.parse("Rest for 1 hour")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "w2@0x0b 0x01 r2, 1 of its 2 bytes",
    "w1@0xaa 0, 0x55",
    "w1 0, needs an address",
    "w1@0x0b 256, not a byte",
    "w1@0x0b 1 2, byte count"
  })
  void mistakesAreExplained(String text, String message) {
    assertThatThrownBy(() -> TransferNotation.parse(text)).hasMessageContaining(message);
  }
}
