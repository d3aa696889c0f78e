package io.gaugeway.driver.bq27510;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.gauge.bq27510.Bq27510Fixture;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The bytes that the flash programmer puts on the bus. */
class ProgrammerBusTest extends Bq27510Fixture {
  @Test
  void aSealedChipIsWrittenAByteAtATime() {
    List<String> writes = new ArrayList<>();
    kit.register(
        Kind.TRANSPORT,
        "recording",
        (settings, parts) ->
            (I2cBus)
                messages -> {
                  if (messages.length == 1) {
                    writes.add(HexFormat.of().formatHex(messages[0].data()));
                  }
                  I2cBus.play((I2cTarget) parts.gauge().port(), messages);
                });
    onCell("transport=recording", "gauge.access=sealed");

    pack.flash(List.of()).prepare(Map.of("design-capacity", "1234")).write();

    assertThat(word(0x3c)).isEqualTo(1234);
    assertThat(writes)
        .allMatch(bytes -> bytes.length() == 4)
        .containsSequence("0014", "0104", "0072", "0136");
  }
}
