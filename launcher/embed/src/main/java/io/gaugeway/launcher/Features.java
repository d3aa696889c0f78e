package io.gaugeway.launcher;

import io.gaugeway.api.PackDefinition;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the jars of the features file. They lie beside it: in the folder that the system property
 * {@code gaugeway.bundles} names, or else as resources in the gaugeway-features jar.
 */
final class Features {
  private static final String RESOURCES = "/io/gaugeway/features/";
  private static final String API = "io.gaugeway.api";
  // The file is our own, and an XML parser would add a tenth of a second to each start.
  private static final Pattern FEATURE =
      Pattern.compile("(?s)<feature name=\"([^\"]+)\"(.*?)\n  </feature>");
  private static final Pattern ENTRY =
      Pattern.compile(">([\\w-]+)</feature>|>mvn:[^/]+/([^/]+)/([^<]+)</bundle>");

  /** The features that a pack asks for by their own names. It is only a guess, to start sooner. */
  private static final List<String> NAMED =
      List.of("bq2084", "bq20851", "bq27510", "bq2012", "linux-i2c", "replay");

  private static final long LARGEST_GUESSED_BYTES = 64 * 1024;

  private Features() {}

  /** Returns the features that some packs seem to need, if their text can be looked at. */
  static Optional<List<String>> neededBy(List<PackDefinition> packs) {
    StringBuilder text = new StringBuilder();
    for (PackDefinition pack : packs) {
      text.append(pack.yaml()).append(pack.steps().orElse(List.of()));
      pack.changes().forEach(change -> text.append(change.value()));
      Path file = pack.file().orElse(null);
      try {
        // A pipe can be read only once.
        if (file != null
            && (!Files.isRegularFile(file) || Files.size(file) > LARGEST_GUESSED_BYTES)) {
          return Optional.empty();
        }
        text.append(file == null ? "" : Files.readString(file));
      } catch (IOException e) {
        return Optional.empty();
      }
    }
    String words = text.toString().toLowerCase(Locale.ROOT);
    Set<String> features = new TreeSet<>(Set.of("gaugeway-runtime"));
    NAMED.stream().filter(words::contains).forEach(name -> features.add("gaugeway-" + name));
    if (words.contains("follow")) {
      features.add("gaugeway-workbook");
    }
    return Optional.of(List.copyOf(features));
  }

  /** Returns the API's packages as the framework offers them, in place of the API bundle. */
  static String apiExports() {
    return API
        + ";version=1.1.0,"
        + API
        + ".part;version=1.1.0,"
        + API
        + ".i2c;version=1.0.0,"
        + API
        + ".dq;version=1.0.0";
  }

  /**
   * Returns the jars of some features, in order. Those in a jar are unpacked into the scratch
   * folder.
   */
  static List<Path> jars(Path scratch, String... wanted) throws IOException {
    Map<String, String> features = new HashMap<>();
    Matcher feature = FEATURE.matcher(Files.readString(file("features.xml", scratch)));
    while (feature.find()) {
      features.put(feature.group(1), feature.group(2));
    }
    Set<String> names = new LinkedHashSet<>();
    for (String name : wanted) {
      collect(name, features, names);
    }
    List<Path> jars = new ArrayList<>();
    for (String name : names) {
      jars.add(file(name, scratch));
    }
    return jars;
  }

  /** A feature that the file lacks is one of Karaf's, for which the bare framework's stands in. */
  private static void collect(String feature, Map<String, String> features, Set<String> names) {
    Matcher entry = ENTRY.matcher(features.getOrDefault(feature, ""));
    while (entry.find()) {
      if (entry.group(1) != null) {
        collect(entry.group(1), features, names);
      } else if (!entry.group(2).equals(API)) {
        names.add(entry.group(2) + "-" + entry.group(3) + ".jar");
      }
    }
  }

  private static Path file(String name, Path scratch) throws IOException {
    String folder = System.getProperty("gaugeway.bundles");
    if (folder != null) {
      return Path.of(folder, name).toAbsolutePath();
    }
    if (Files.exists(scratch.resolve(name))) {
      return scratch.resolve(name);
    }
    try (InputStream resource = Features.class.getResourceAsStream(RESOURCES + name)) {
      if (resource == null) {
        throw new NoSuchFileException(RESOURCES + name);
      }
      Files.copy(resource, scratch.resolve(name));
      return scratch.resolve(name);
    }
  }
}
