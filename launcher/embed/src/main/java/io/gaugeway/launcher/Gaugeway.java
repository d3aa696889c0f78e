package io.gaugeway.launcher;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Packs;
import io.gaugeway.api.RunException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/**
 * A running framework with Gaugeway's bundles. Several can live in one JVM. Thread-safe.
 *
 * <p>The API is shared with the program's own class path. The parts are not on it.
 */
public final class Gaugeway implements AutoCloseable {
  private static final long STOP_MILLIS = 10_000;
  private static final String ALL_PARTS = "gaugeway";

  private final Path scratch;
  private final Framework framework;
  private final Set<Path> installed = new HashSet<>();
  private final List<Output> outputs = new CopyOnWriteArrayList<>();
  private final List<Deployer> deployers = new CopyOnWriteArrayList<>();

  private boolean hasAllParts;

  private Gaugeway(Path scratch) {
    this.scratch = scratch;
    framework =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                scratch.resolve("cache").toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                Features.apiExports(),
                // A deployed jar starts beside its namesake, which stays until the new one has
                // taken over.
                Constants.FRAMEWORK_BSNVERSION,
                Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                // URL handlers are one per JVM, and would outlive this framework.
                "felix.service.urlhandlers",
                "false",
                // Else the resolver's threads would idle for a minute after the framework has
                // stopped.
                "felix.resolver.parallelism",
                "1",
                // Else Jetty would open port 8080 on each address as soon as it is installed.
                "org.apache.felix.http.require.config",
                "true",
                "felix.cache.locking",
                "false",
                "felix.log.level",
                "0",
                "ds.log.enabled",
                "false"));
  }

  /** Starts a framework with the runtime and all built-in parts. */
  public static Gaugeway start() {
    return start(List.of(ALL_PARTS));
  }

  /**
   * As {@link #start()}, but sooner: it starts with only the parts that these packs seem to name.
   * The others follow when {@link #add} needs them, or when any other method but {@link #close} is
   * called.
   */
  public static Gaugeway startFor(List<PackDefinition> packs) {
    return start(Features.neededBy(packs).orElse(List.of(ALL_PARTS)));
  }

  private static Gaugeway start(List<String> features) {
    Gaugeway gaugeway;
    try {
      gaugeway = new Gaugeway(Files.createTempDirectory("gaugeway"));
    } catch (IOException e) {
      throw new RunException("Gaugeway needs a temporary folder, and cannot make one: " + e, e);
    }
    try {
      gaugeway.framework.start();
      gaugeway.install("gaugeway-bare-framework");
      gaugeway.install(features.toArray(String[]::new));
      return gaugeway;
    } catch (IOException | BundleException | RuntimeException e) {
      gaugeway.close();
      throw new RunException("Gaugeway's bundles cannot be started: " + e, e);
    }
  }

  /** Returns whether some were missing. */
  private synchronized boolean installAllParts() {
    if (hasAllParts) {
      return false;
    }
    try {
      install(ALL_PARTS);
      return true;
    } catch (IOException | BundleException e) {
      throw new RunException("Gaugeway's bundles cannot be started: " + e, e);
    }
  }

  /** Installs and starts those bundles of some features that are not yet there. */
  private synchronized void install(String... features) throws IOException, BundleException {
    hasAllParts |= List.of(features).contains(ALL_PARTS);
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : Features.jars(scratch, features)) {
      if (installed.add(jar)) {
        bundles.add(context().installBundle("reference:" + jar.toUri().toASCIIString()));
      }
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
  }

  /** Returns the runtime's service. */
  public Packs packs() {
    installAllParts();
    return runtime();
  }

  private Packs runtime() {
    ServiceReference<Packs> reference = context().getServiceReference(Packs.class);
    if (reference == null) {
      throw new IllegalStateException("The bundle io.gaugeway.runtime is not running");
    }
    return context().getService(reference);
  }

  /** Short for {@code packs().add(definition)}. */
  public Pack add(PackDefinition definition) {
    try {
      return runtime().add(definition);
    } catch (InputException e) {
      // It may name a part that is not yet there, or a mistyped one that should be suggested.
      if (!installAllParts()) {
        throw e;
      }
      return runtime().add(definition);
    }
  }

  /** As {@link Packs#serve}, after installing the bundles of a built-in output. */
  public Output serve(String type, Map<String, String> settings, Consumer<String> messages) {
    try {
      install("gaugeway-bare-" + type, "gaugeway-" + type);
    } catch (IOException | BundleException e) {
      throw new RunException("The bundles of the output " + type + " cannot be started: " + e, e);
    }
    Output output = packs().serve(type, settings, messages);
    outputs.add(output);
    return output;
  }

  /**
   * Watches a folder until this is closed. A jar put there is installed and takes over from its
   * namesake, and one taken away is undone. Those that are there now are in place on return.
   *
   * @param messages hears, on any thread, what was deployed, undone or refused
   * @throws InputException if there is no such folder
   */
  public void deploy(Path folder, Consumer<String> messages) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + ": there is no such folder to deploy from. Make it first.");
    }
    deployers.add(
        new Deployer(folder, new Installer(bundleContext(), this::packs, scratch), messages));
  }

  /** Returns the framework's own context, for installing bundles and registering services. */
  public BundleContext bundleContext() {
    installAllParts();
    return context();
  }

  private BundleContext context() {
    BundleContext context = framework.getBundleContext();
    if (context == null) {
      throw new IllegalStateException("This Gaugeway is closed");
    }
    return context;
  }

  /** Closes each pack, stops the framework, and leaves no thread and no file behind. */
  @Override
  public void close() {
    deployers.forEach(Deployer::close);
    try {
      outputs.forEach(Output::close);
      // Before their parts' bundles stop, or each pack would report that it waits for them.
      BundleContext context = framework.getBundleContext();
      if (context != null && context.getServiceReference(Packs.class) != null) {
        closeAll(runtime().all());
      }
    } finally {
      stop();
    }
  }

  private static void closeAll(List<Pack> packs) {
    RunException first = null;
    for (Pack pack : packs) {
      try {
        pack.close();
      } catch (RunException e) {
        first = requireNonNullElse(first, e);
      }
    }
    if (first != null) {
      throw first;
    }
  }

  private void stop() {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    } catch (BundleException e) {
      throw new RunException("The framework cannot be stopped: " + e, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      delete(scratch.toFile());
    }
  }

  private static void delete(File file) {
    for (File child : requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    file.delete();
  }
}
