package com.example.junit;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.junit.PartContract;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The manual shows this. It is only compiled here, since it needs the reader's own pack and bundle.
 */
class LongLeadContract {
  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    PackDefinition pack =
        PackDefinition.ofFile(Path.of("pack.yaml")).with("thermistor.type", "long-lead");
    return PartContract.of(Kind.THERMISTOR, pack).withBundlesIn(Path.of("deploy")).tests();
  }
}
