package io.gaugeway.junit;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.BuiltBundles;
import io.gaugeway.testkit.ContractTests;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.osgi.framework.BundleContext;

/**
 * What each part must do, and what its kind must do besides, as tests in a real framework. Return
 * them from a {@code @TestFactory} method.
 */
public final class PartContract {
  private final Kind kind;
  private final PackDefinition definition;
  private final List<Path> places;

  private PartContract(Kind kind, PackDefinition definition, List<Path> places) {
    this.kind = kind;
    this.definition = definition;
    this.places = places;
  }

  /** Returns the contract of the part that a pack has in one place. No part may be hardware. */
  public static PartContract of(Kind kind, PackDefinition pack) {
    return new PartContract(kind, pack, List.of());
  }

  /**
   * Returns this contract with a class's bundle deployed too. It needs no jar: compiled classes do,
   * with the bundle's {@code META-INF/MANIFEST.MF} among them.
   */
  public PartContract withBundleOf(Class<?> member) {
    try {
      return with(Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(member + " was not loaded from a file", e);
    }
  }

  /**
   * Returns this contract with the bundles in a folder deployed too. In Maven's {@code target}, the
   * compiled classes stand in for a jar that is missing or older than they are.
   */
  public PartContract withBundlesIn(Path folder) {
    return with(folder);
  }

  private PartContract with(Path place) {
    return new PartContract(
        kind, definition, Stream.concat(places.stream(), Stream.of(place)).toList());
  }

  /** Returns the tests. Each starts a framework of its own. */
  public Stream<DynamicTest> tests() {
    return new ContractTests(kind, definition, this::inNewFramework).tests();
  }

  private void inNewFramework(Consumer<BundleContext> test) {
    try {
      Path scratch = Files.createTempDirectory("gaugeway-contract");
      try {
        Path deploy = collectBundles(scratch);
        try (Gaugeway gaugeway = Gaugeway.start()) {
          gaugeway.deploy(deploy, System.err::println);
          test.accept(gaugeway.bundleContext());
        }
      } finally {
        delete(scratch.toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a folder with a copy of each bundle. */
  private Path collectBundles(Path scratch) throws IOException {
    Path deploy = Files.createDirectory(scratch.resolve("deploy"));
    for (int number = 0; number < places.size(); number++) {
      List<Path> jars = BuiltBundles.in(places.get(number), scratch);
      if (jars.isEmpty()) {
        throw new InputException(
            places.get(number)
                + ": there is no bundle here. Maven makes a jar only after the tests, so use"
                + " withBundleOf(YourFactory.class), and have the build put the bundle's"
                + " META-INF/MANIFEST.MF among the compiled classes, as bnd-process does.");
      }
      for (Path jar : jars) {
        Files.copy(jar, deploy.resolve(number + "-" + jar.getFileName()));
      }
    }
    return deploy;
  }

  private static void delete(File file) {
    for (File child : requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    file.delete();
  }
}
