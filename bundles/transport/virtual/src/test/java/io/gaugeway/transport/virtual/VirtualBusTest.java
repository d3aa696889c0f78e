package io.gaugeway.transport.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VirtualBusTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition PACK = TestKit.pack("transport=virtual");

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.TRANSPORT, PACK);
  }

  @Test
  void bytesReachOnlyTheAddressedChip() {
    Pack pack = kit.add(PACK);

    assertThat(pack.transfer("w3@0x50 0x80 0x12 0x34")).isEqualTo("ack");
    assertThat(pack.transfer("w3@0x51 0x80 0x56 0x78")).isEqualTo("nack");
    assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo("0x12 0x34");
  }

  @ParameterizedTest
  @CsvSource({
    "bus-nack, nack",
    "bus-off, nack",
    "pack-removed, nack",
    "bus-timeout, timeout",
    "bus-bit-flip, 0x13 0x34"
  })
  void aFaultShowsUntilItIsCleared(String fault, String answer) {
    Pack pack = kit.add(PACK);
    pack.run("w3@0x50 0x80 0x12 0x34", "Inject " + fault);
    assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo(answer);

    pack.run("Clear " + fault);
    assertThat(pack.transfer("w1@0x50 0x80 r2")).isEqualTo("0x12 0x34");
  }
}
