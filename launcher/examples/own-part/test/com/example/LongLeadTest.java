package com.example;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.junit.PartContract;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class LongLeadTest {
  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    PackDefinition pack =
        PackDefinition.ofYaml(
            "{cells: lithium-ion, afe: direct, thermistor: long-lead, gauge: estimator}");
    return PartContract.of(Kind.THERMISTOR, pack).withBundleOf(LongLead.class).tests();
  }
}
