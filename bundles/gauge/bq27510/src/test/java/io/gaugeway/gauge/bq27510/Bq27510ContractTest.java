package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.Kind;
import io.gaugeway.testkit.ExamplePacks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The example pack, with noise and imperfect cells. */
class Bq27510ContractTest extends Bq27510Fixture {
  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(
        Kind.GAUGE,
        ExamplePacks.pack(
            ExamplePacks.HANDHELD,
            "cells.soc=80",
            "cells.spread=5",
            "afe.sense-noise-uv=50",
            "afe.cell-noise-mv=2"));
  }
}
