package io.gaugeway.junit;

import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ContractTests;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.osgi.framework.BundleContext;

/**
 * What each part must do, and what its kind must do besides, as tests in a real framework. Return
 * them from a {@code @TestFactory} method.
 */
public final class PartContract {
  private final Kind kind;
  private final PackDefinition definition;
  private final @Nullable Path jars;

  private PartContract(Kind kind, PackDefinition definition, @Nullable Path jars) {
    this.kind = kind;
    this.definition = definition;
    this.jars = jars;
  }

  /** Returns the contract of the part that a pack has in one place. No part may be hardware. */
  public static PartContract of(Kind kind, PackDefinition pack) {
    return new PartContract(kind, pack, null);
  }

  /** Returns this contract with the bundles in a folder deployed, the part's own among them. */
  public PartContract withBundlesIn(Path folder) {
    return new PartContract(kind, definition, folder);
  }

  /** Returns the tests. Each starts a framework of its own. */
  public Stream<DynamicTest> tests() {
    return new ContractTests(kind, definition, this::inNewFramework).tests();
  }

  private void inNewFramework(Consumer<BundleContext> test) {
    try (Gaugeway gaugeway = Gaugeway.start()) {
      if (jars != null) {
        gaugeway.deploy(jars, System.err::println);
      }
      test.accept(gaugeway.bundleContext());
    }
  }
}
