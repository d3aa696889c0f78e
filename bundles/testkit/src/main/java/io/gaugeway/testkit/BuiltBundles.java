package io.gaugeway.testkit;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;

/**
 * Finds the bundles that a build has made so far. Maven runs the tests before it makes the jar, so
 * the jar is missing in a fresh build, and out of date in a later one. The compiled classes are
 * then packed in its place, if they have a bundle's manifest.
 */
public final class BuiltBundles {
  private static final String CLASSES = "classes";

  private BuiltBundles() {}

  /**
   * Returns the newest jar of each bundle in a place.
   *
   * @param place a jar, a folder of compiled classes, or a folder of jars such as {@code target}
   * @param scratch a folder for the jars that have to be packed
   */
  public static List<Path> in(Path place, Path scratch) {
    Path whole = place.toAbsolutePath().normalize();
    try {
      Map<String, Path> bundles = new LinkedHashMap<>();
      for (Path jar : Files.isRegularFile(whole) ? List.of(whole) : jarsIn(whole, scratch)) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
          symbolicName(file.getManifest()).ifPresent(name -> bundles.putIfAbsent(name, jar));
        }
      }
      return List.copyOf(bundles.values());
    } catch (IOException e) {
      throw new UncheckedIOException(place + " cannot be read", e);
    }
  }

  /** Returns the jars, the newest first. Those of {@code target/classes} lie beside it. */
  private static List<Path> jarsIn(Path folder, Path scratch) throws IOException {
    Path build = folder.endsWith(CLASSES) ? requireNonNullElse(folder.getParent(), folder) : folder;
    Path classes =
        Files.exists(folder.resolve(JarFile.MANIFEST_NAME)) ? folder : build.resolve(CLASSES);
    Map<Path, Long> times = new LinkedHashMap<>();
    for (File file : requireNonNullElse(build.toFile().listFiles(), new File[0])) {
      if (file.isFile() && file.getName().endsWith(".jar") && !file.getName().startsWith(".")) {
        times.put(file.toPath(), file.lastModified());
      }
    }
    Manifest manifest = manifestOf(classes);
    if (manifest != null && symbolicName(manifest).isPresent()) {
      List<Path> files;
      try (Stream<Path> all = Files.walk(classes)) {
        files = all.filter(Files::isRegularFile).sorted().toList();
      }
      times.put(
          pack(classes, manifest, files, scratch),
          files.stream().mapToLong(file -> file.toFile().lastModified()).max().orElseThrow());
    }
    return times.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static @Nullable Manifest manifestOf(Path classes) throws IOException {
    Path file = classes.resolve(JarFile.MANIFEST_NAME);
    if (!Files.exists(file)) {
      return null;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return new Manifest(bytes);
    }
  }

  private static Optional<String> symbolicName(@Nullable Manifest manifest) {
    return Optional.ofNullable(manifest)
        .map(headers -> headers.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME))
        .map(name -> name.replaceFirst(";.*", "").strip());
  }

  private static Path pack(Path classes, Manifest manifest, List<Path> files, Path scratch)
      throws IOException {
    // Without this header, a manifest is written as empty.
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    Path jar = Files.createTempFile(scratch, CLASSES, ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Path file : files) {
        String name = classes.relativize(file).toString().replace(File.separatorChar, '/');
        if (!name.equals(JarFile.MANIFEST_NAME)) {
          out.putNextEntry(new JarEntry(name));
          Files.copy(file, out);
        }
      }
    }
    return jar;
  }
}
