package io.gaugeway.testkit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * An OSGi framework with the bundles that are on the class path. It shares only the API with it.
 */
final class ClassPathFramework implements AutoCloseable {
  private static final String API = "io.gaugeway.api";
  private static final long STOP_MILLIS = 10_000;

  /** The framework itself and the test libraries, which are bundles too. */
  private static final Pattern STAYS_OUTSIDE =
      Pattern.compile(
          "org\\.apache\\.felix\\.framework|osgi\\..*|junit-.*|assertj-.*|net\\.bytebuddy.*");

  /** Felix's own switches. Any other framework ignores them. */
  private static final Map<String, String> QUIET_AND_SELF_CONTAINED =
      Map.of(
          "felix.service.urlhandlers", "false",
          "felix.resolver.parallelism", "1",
          "felix.cache.locking", "false");

  private record BundleJar(File file, Attributes headers) {
    String name() {
      return headers.getValue(Constants.BUNDLE_SYMBOLICNAME).replaceFirst(";.*", "");
    }

    /** A bundle that only exports packages is resolved when another imports them. */
    boolean needsStarting() {
      return headers.getValue("Service-Component") != null
          || headers.getValue(Constants.BUNDLE_ACTIVATOR) != null;
    }
  }

  private final Path storage;
  private final Framework framework;

  ClassPathFramework() {
    try {
      storage = Files.createTempDirectory("gaugeway-testkit");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, BundleJar> jars = bundlesOnClassPath(storage);
    BundleJar api =
        requireNonNull(
            jars.remove(API),
            "The jar of " + API + " is not on the class path. Build it with Maven first.");
    Map<String, String> properties = new HashMap<>(QUIET_AND_SELF_CONTAINED);
    properties.put(Constants.FRAMEWORK_STORAGE, storage.resolve("cache").toString());
    properties.put(
        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, api.headers().getValue(Constants.EXPORT_PACKAGE));
    framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(properties);
    try {
      framework.start();
      install(jars.values());
    } catch (BundleException e) {
      close();
      throw new IllegalStateException(
          "A bundle on the class path cannot be started. Add what it imports as a test dependency: "
              + e.getMessage(),
          e);
    }
  }

  private void install(Collection<BundleJar> jars) throws BundleException {
    List<Bundle> toStart = new ArrayList<>();
    for (BundleJar jar : jars) {
      Bundle bundle = context().installBundle("reference:" + jar.file().toURI().toASCIIString());
      if (jar.needsStarting()) {
        toStart.add(bundle);
      }
    }
    for (Bundle bundle : toStart) {
      bundle.start();
    }
  }

  /** Returns the first bundle of each symbolic name. */
  private static Map<String, BundleJar> bundlesOnClassPath(Path scratch) {
    Map<String, BundleJar> bundles = new LinkedHashMap<>();
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(entry -> entry.endsWith("classes") || entry.toString().endsWith(".jar"))
        .flatMap(entry -> BuiltBundles.in(entry, scratch).stream())
        .flatMap(jar -> read(jar.toFile()).stream())
        .filter(bundle -> !STAYS_OUTSIDE.matcher(bundle.name()).matches())
        .forEach(bundle -> bundles.putIfAbsent(bundle.name(), bundle));
    return bundles;
  }

  private static Optional<BundleJar> read(File file) {
    try (JarFile jar = new JarFile(file, false)) {
      return Optional.ofNullable(jar.getManifest())
          .map(Manifest::getMainAttributes)
          .filter(headers -> headers.getValue(Constants.BUNDLE_SYMBOLICNAME) != null)
          .map(headers -> new BundleJar(file, headers));
    } catch (IOException e) {
      throw new UncheckedIOException(file + " cannot be read", e);
    }
  }

  BundleContext context() {
    return requireNonNull(framework.getBundleContext(), "This test kit is closed");
  }

  @Override
  public void close() {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    } catch (BundleException e) {
      throw new IllegalStateException("The framework cannot be stopped", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      delete(storage.toFile());
    }
  }

  private static void delete(File file) {
    for (File child : requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    file.delete();
  }
}
