package io.gaugeway.junit;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Packs;
import io.gaugeway.launcher.Gaugeway;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Gives tests packs that run in one shared framework, with no real waiting. Register it and call
 * {@link #add}, or use {@link VirtualPack} on a parameter.
 */
public final class GaugewayExtension implements BeforeEachCallback, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(GaugewayExtension.class);

  private volatile @Nullable ExtensionContext test;

  @Override
  public void beforeEach(ExtensionContext context) {
    test = context;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    test = null;
  }

  /**
   * Returns a new pack, which is closed after the present test. Its clock moves only while {@link
   * Pack#run} plays steps. If another open pack has its id, it gets a number after it.
   */
  public Pack add(PackDefinition definition) {
    ExtensionContext context = test;
    if (context == null) {
      throw new IllegalStateException(
          "No test is running. Is this field marked @RegisterExtension?");
    }
    return add(definition, context);
  }

  static Pack add(PackDefinition definition, ExtensionContext context) {
    Shared shared =
        context
            .getRoot()
            .getStore(NAMESPACE)
            .getOrComputeIfAbsent(Shared.class, key -> new Shared(), Shared.class);
    Pack pack = shared.add(definition);
    // The store closes what it holds.
    context.getStore(NAMESPACE).put(pack, pack);
    return pack;
  }

  private static final class Shared implements AutoCloseable {
    private final Gaugeway gaugeway = Gaugeway.start();
    private int renamed;

    synchronized Pack add(PackDefinition definition) {
      Packs packs = gaugeway.packs();
      String id = packs.check(definition).id();
      boolean taken = packs.all().stream().anyMatch(pack -> pack.id().equals(id));
      renamed += taken ? 1 : 0;
      return packs.add(taken ? definition.with("id", id + "-" + renamed) : definition);
    }

    @Override
    public void close() {
      gaugeway.close();
    }
  }
}
