package io.gaugeway.afe.bq769x0;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.testkit.TestKit;
import java.util.Set;

/** A pack on {@code bq769x0-sim}, whose bus leads to that chip as well as to the gauge double. */
final class HostedChip {
  private static final Set<Integer> ADDRESSES = Set.of(0x08, 0x18);

  private HostedChip() {}

  static Pack add(TestKit kit, String settings) {
    kit.register(
        Kind.TRANSPORT,
        "shared",
        (unused, parts) ->
            (I2cBus)
                messages ->
                    I2cBus.play(
                        (I2cTarget)
                            (ADDRESSES.contains(messages[0].address())
                                ? parts.afe().port()
                                : parts.gauge().port()),
                        messages));
    return kit.add(TestKit.pack("transport=shared", "afe={type: bq769x0-sim, " + settings + "}"));
  }
}
