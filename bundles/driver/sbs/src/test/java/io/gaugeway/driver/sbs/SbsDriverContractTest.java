package io.gaugeway.driver.sbs;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The driver's contract, and those of the chips behind it with every value and flag read. */
class SbsDriverContractTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition PACK =
      ExamplePacks.pack(
          ExamplePacks.LAPTOP,
          "cells.soc=80",
          "cells.spread=5",
          "afe.sense-noise-uv=50",
          "afe.cell-noise-mv=2");

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.DRIVER, PACK);
  }

  @TestFactory
  Stream<DynamicTest> theBq2084KeepsTheContract() {
    return kit.contract(Kind.GAUGE, PACK);
  }

  @TestFactory
  Stream<DynamicTest> theBq20851KeepsTheContract() {
    return kit.contract(Kind.GAUGE, PACK.with("gauge.type=bq20851"));
  }

  @TestFactory
  Stream<DynamicTest> theBq29312KeepsTheContractUnderItsGauge() {
    return kit.contract(Kind.AFE, PACK);
  }

  @TestFactory
  Stream<DynamicTest> theBq29311KeepsTheContractUnderItsGauge() {
    return kit.contract(
        Kind.AFE,
        ExamplePacks.pack(
            ExamplePacks.NOTEBOOK,
            "cells.soc=80",
            "cells.spread=5",
            "afe.sense-noise-uv=50",
            "afe.cell-noise-mv=2"));
  }
}
