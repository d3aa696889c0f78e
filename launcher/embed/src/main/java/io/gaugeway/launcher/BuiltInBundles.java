package io.gaugeway.launcher;

import io.gaugeway.api.RunException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * Installs the bundles that come with Gaugeway, by the kind and type that they offer. The build
 * lists them in an index. It and the jars lie in the folder that the system property {@code
 * gaugeway.bundles} names, or else as resources in the gaugeway-features jar. Thread-safe.
 *
 * <p>Each bundle is installed once, so one that the user has stopped or uninstalled stays so.
 */
final class BuiltInBundles {
  private static final String RESOURCES = "/io/gaugeway/features/";
  private static final String OUTPUT = "output/";

  /** What the runtime asks for in the place of a part's kind, to get the store of history. */
  private static final String HISTORY = "history";

  private final Path scratch;
  private final Properties index = new Properties();
  private final Set<String> installed = new HashSet<>();
  private volatile boolean hasAllParts;

  /** Jars that are resources will be unpacked into the scratch folder. */
  BuiltInBundles(Path scratch) throws IOException {
    this.scratch = scratch;
    try (Reader text = Files.newBufferedReader(file("index.properties"))) {
      index.load(text);
    }
  }

  /** Returns what the API bundle exports. The framework offers that in the bundle's place. */
  String apiExports() {
    return index.getProperty("api");
  }

  void installRuntime(BundleContext context) {
    install(context, List.of("runtime"));
  }

  void installShell(BundleContext context) {
    install(context, List.of("shell"));
  }

  /** Installs one part. For an unknown type it installs all, so that the nearest is suggested. */
  void installPart(BundleContext context, String kind, String type) {
    String key = kind + "/" + type;
    if (kind.equals(HISTORY)) {
      install(context, List.of(HISTORY));
    } else if (!hasAllParts && index.containsKey(key)) {
      install(context, List.of(key));
    } else {
      installAllParts(context);
    }
  }

  void installAllParts(BundleContext context) {
    if (!hasAllParts) {
      install(context, keys(false));
      hasAllParts = true;
    }
  }

  /** Returns false if no such output is built in. */
  boolean installOutput(BundleContext context, String type) {
    String key = OUTPUT + type.toLowerCase(Locale.ROOT);
    if (!index.containsKey(key)) {
      return false;
    }
    install(context, List.of(key));
    return true;
  }

  void installAllOutputs(BundleContext context) {
    install(context, keys(true));
  }

  private List<String> keys(boolean ofOutputs) {
    return new TreeSet<>(index.stringPropertyNames())
        .stream().filter(key -> key.contains("/") && key.startsWith(OUTPUT) == ofOutputs).toList();
  }

  private synchronized void install(BundleContext context, List<String> keys) {
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String key : keys) {
        for (String jar : index.getProperty(key).split(" ", -1)) {
          if (!jar.isEmpty() && !installed.contains(jar)) {
            bundles.add(context.installBundle("reference:" + file(jar).toUri().toASCIIString()));
            installed.add(jar);
          }
        }
      }
      for (Bundle bundle : bundles) {
        bundle.start();
      }
    } catch (IOException | BundleException e) {
      throw new RunException("Gaugeway's bundles cannot be started: " + e, e);
    }
  }

  private Path file(String name) throws IOException {
    String folder = System.getProperty("gaugeway.bundles");
    if (folder != null) {
      return Path.of(folder, name).toAbsolutePath();
    }
    if (Files.exists(scratch.resolve(name))) {
      return scratch.resolve(name);
    }
    try (InputStream resource = BuiltInBundles.class.getResourceAsStream(RESOURCES + name)) {
      if (resource == null) {
        throw new NoSuchFileException(RESOURCES + name);
      }
      Files.copy(resource, scratch.resolve(name));
      return scratch.resolve(name);
    }
  }
}
