package com.example.ax4;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.testkit.FetGuardContract;
import io.gaugeway.testkit.HardwareAfeKit;
import io.gaugeway.testkit.TestKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

class Ax4Test {
  @RegisterExtension static final TestKit KIT = HardwareAfeKit.start();

  private static final PackDefinition PACK =
      HardwareAfeKit.pack("afe={type: ax4, device: simulated, sense-milliohm: 10}");

  @TestFactory
  Stream<DynamicTest> keepsTheFetGuardsContract() {
    return FetGuardContract.tests(KIT, PACK);
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContractOfEachPart() {
    return KIT.contract(Kind.AFE, PACK);
  }
}
