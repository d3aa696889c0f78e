package io.gaugeway.launcher;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.Output;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Packs;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Puts one jar into the framework, beside any bundle of the same symbolic name, or says in plain
 * words why it cannot.
 */
final class Installer {
  /** On the service of each running output, the runtime names the bundle that made it. */
  private static final String OUTPUT_BUNDLE = "gaugeway.output.bundle";

  private static final int LARGEST_CLASS_BYTES = 1 << 20;

  private static final Pattern MISSING =
      Pattern.compile(
          "\\((osgi\\.wiring\\.\\w+|osgi\\.extender|osgi\\.ee)=([^)]+)\\)((?:\\((?:!\\()?version[^)]+\\)+)*)");

  private final BundleContext context;
  private final Supplier<Packs> packs;
  private final BuiltInBundles builtIn;
  private final Path scratch;

  Installer(BundleContext context, Supplier<Packs> packs, BuiltInBundles builtIn, Path scratch) {
    this.builtIn = builtIn;
    this.context = context;
    this.packs = packs;
    this.scratch = scratch;
  }

  /** Installs from a copy, so that the jar can be overwritten while its bundle runs. */
  Bundle install(Path jar) throws BundleException {
    String id = UUID.randomUUID().toString();
    Path copy = scratch.resolve(id + ".jar");
    try {
      Files.copy(jar, copy);
      String name = symbolicName(copy);
      if (refersToOutputs(copy)) {
        // Installed later, a built-in output would be the newest, and take over from this one.
        builtIn.installAllOutputs(context);
      }
      checkReplaceable(name);
      try (InputStream bytes = Files.newInputStream(copy)) {
        // The framework takes an equal location for the same bundle.
        return context.installBundle(
            jar.toAbsolutePath().toUri().toASCIIString() + "#" + id, bytes);
      }
    } catch (IOException e) {
      throw new BundleException("it is broken or only half copied (" + e.getMessage() + ")", e);
    } finally {
      copy.toFile().delete();
    }
  }

  /**
   * Reads the jar's directory and each entry's checksum, so that damage shows now and not later.
   */
  private static String symbolicName(Path jar) throws IOException, BundleException {
    try (JarFile file = new JarFile(jar.toFile());
        ZipInputStream entries = new ZipInputStream(Files.newInputStream(jar))) {
      while (entries.getNextEntry() != null) {
        entries.closeEntry();
      }
      Manifest manifest = file.getManifest();
      String name =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
      if (name == null) {
        throw new BundleException("it is no bundle: its manifest has no Bundle-SymbolicName");
      }
      return name.replaceFirst(";.*", "").strip();
    } catch (IllegalArgumentException e) {
      throw new IOException("an entry's name is garbled", e);
    }
  }

  private static boolean refersToOutputs(Path jar) throws IOException {
    String factory = OutputFactory.class.getName().replace('.', '/');
    try (ZipInputStream entries = new ZipInputStream(Files.newInputStream(jar))) {
      for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        if (entry.getName().endsWith(".class")
            && new String(entries.readNBytes(LARGEST_CLASS_BYTES), StandardCharsets.ISO_8859_1)
                .contains(factory)) {
          return true;
        }
      }
      return false;
    }
  }

  private void checkReplaceable(String name) throws BundleException {
    boolean core =
        name.equals("io.gaugeway.api")
            || builtInBundlesNamed(name).anyMatch(bundle -> factories(bundle).isEmpty());
    if (core) {
      throw new BundleException(name + " is no part, and cannot be replaced without a restart");
    }
  }

  private Stream<Bundle> builtInBundlesNamed(String name) {
    return Arrays.stream(context.getBundles())
        .filter(
            bundle ->
                name.equals(bundle.getSymbolicName())
                    && bundle.getLocation().startsWith("reference:")
                    && bundle.getState() == Bundle.ACTIVE);
  }

  /**
   * Starts a bundle. By the time it has started, each pack and each running output has taken its
   * factories or refused them.
   */
  void start(Bundle bundle) throws BundleException {
    try {
      bundle.start();
    } catch (BundleException e) {
      Matcher missing = MISSING.matcher(String.valueOf(e.getMessage()));
      if (e.getType() == BundleException.RESOLVE_ERROR && missing.find()) {
        String versions =
            missing
                .group(3)
                .replace("(!(version>=", " below ")
                .replace("(version>=", " from ")
                .replace("(version=", " ")
                .replace(")", "");
        throw new BundleException(
            "it cannot be resolved: it imports "
                + missing.group(2)
                + versions
                + ", which no bundle offers",
            e.getType(),
            e);
      }
      throw new BundleException("it failed to start: " + requireNonNullElse(e.getCause(), e), e);
    }
    List<ServiceReference<?>> offered = factories(bundle);
    boolean replacesPart =
        Arrays.stream(context.getBundles())
            .anyMatch(
                other ->
                    bundle.getSymbolicName().equals(other.getSymbolicName())
                        && !factories(other).isEmpty());
    if (offered.isEmpty() && replacesPart) {
      throw new BundleException("it offers no part, unlike the installed bundle of the same name");
    }
    for (ServiceReference<?> factory : offered) {
      if (context.getService(factory) == null) {
        throw new BundleException(
            "its factory cannot be made: " + ComponentFailure.of(bundle, context));
      }
      context.ungetService(factory);
      if (isA(factory, OutputFactory.class)) {
        checkTakenByOutputs(factory, bundle);
      } else {
        checkTakenByPacks(factory, bundle);
      }
    }
  }

  private void checkTakenByOutputs(ServiceReference<?> factory, Bundle bundle)
      throws BundleException {
    String type = String.valueOf(factory.getProperty(PartFactory.TYPE));
    try {
      for (ServiceReference<Output> output :
          context.getServiceReferences(
              Output.class,
              "(&("
                  + OUTPUT_BUNDLE
                  + "=*)(!("
                  + OUTPUT_BUNDLE
                  + "="
                  + bundle.getBundleId()
                  + ")))")) {
        if (type.equalsIgnoreCase(String.valueOf(output.getProperty(PartFactory.TYPE)))) {
          throw new BundleException("the running output " + type + " could not move to it");
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private void checkTakenByPacks(ServiceReference<?> factory, Bundle bundle)
      throws BundleException {
    String kind = String.valueOf(factory.getProperty(PartFactory.KIND));
    String type = String.valueOf(factory.getProperty(PartFactory.TYPE));
    for (Pack pack : packs.get().all()) {
      PackStatus status = pack.status();
      for (PartInfo part : status.parts()) {
        boolean keptItsOwn =
            part.kind().name().equalsIgnoreCase(kind)
                && part.type().equalsIgnoreCase(type)
                && part.bundleId() != bundle.getBundleId();
        if (keptItsOwn
            && (status.state() == PackStatus.State.READY
                || status.state() == PackStatus.State.RUNNING)) {
          throw new BundleException(
              "the pack " + pack.id() + " could not take its " + part.kind().key() + " " + type);
        }
      }
    }
  }

  private static List<ServiceReference<?>> factories(Bundle bundle) {
    ServiceReference<?>[] services =
        bundle.getState() == Bundle.UNINSTALLED ? null : bundle.getRegisteredServices();
    return services == null
        ? List.of()
        : Arrays.stream(services)
            .filter(service -> isA(service, PartFactory.class) || isA(service, OutputFactory.class))
            .toList();
  }

  private static boolean isA(ServiceReference<?> service, Class<?> type) {
    return List.of((String[]) service.getProperty(Constants.OBJECTCLASS)).contains(type.getName());
  }

  /** Uninstalls a bundle, and rewires those that imported from it. */
  void uninstall(Bundle bundle) throws BundleException {
    bundle.uninstall();
    FrameworkWiring wiring = context.getBundle(0).adapt(FrameworkWiring.class);
    if (wiring.getRemovalPendingBundles().contains(bundle)) {
      wiring.refreshBundles(List.of(bundle));
    }
  }
}
