package io.gaugeway.driver.bq2012;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The driver's contract, and its gauge's with every value and flag read. */
class Bq2012DriverContractTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static final PackDefinition PACK =
      ExamplePacks.pack(
          ExamplePacks.DRILL,
          "cells.soc=80",
          "cells.health=90",
          "afe.sense-noise-uv=50",
          "afe.cell-noise-mv=2");

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.DRIVER, PACK);
  }

  @TestFactory
  Stream<DynamicTest> itsGaugeKeepsTheContract() {
    return kit.contract(Kind.GAUGE, PACK);
  }
}
