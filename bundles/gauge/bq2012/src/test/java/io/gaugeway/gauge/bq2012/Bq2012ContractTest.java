package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.Kind;
import io.gaugeway.testkit.ExamplePacks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The example pack, with noise and imperfect cells. */
class Bq2012ContractTest extends Bq2012Fixture {
  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(
        Kind.GAUGE,
        ExamplePacks.pack(
            ExamplePacks.DRILL,
            "cells.soc=80",
            "cells.health=90",
            "afe.sense-noise-uv=50",
            "afe.cell-noise-mv=2"));
  }
}
