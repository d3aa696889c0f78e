package io.gaugeway.notices;

import io.gaugeway.notices.Jar.Fingerprint;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds the libraries in a folder by their bytes: whole jars, jars nested in ours, and files copied
 * into ours. It compares them with the jars that the build's modules depend on.
 */
final class Inventory {
  /** Each module's build writes its dependencies here. */
  private static final String CLASS_PATH = "class-path.txt";

  /** A shorter file, such as a version's number, may equal another project's by chance. */
  private static final int DISTINCTIVE_BYTES = 256;

  private final Path repository;
  private final Set<Library> all = new LinkedHashSet<>();
  private final Map<String, List<Library>> dependenciesByJarName = new HashMap<>();
  private final Map<Library, Set<Fingerprint>> contents = new HashMap<>();
  private final Map<Library, Set<String>> places =
      new TreeMap<>(Comparator.comparing(Library::coordinates));

  private Inventory(Path repository) {
    this.repository = repository;
  }

  /**
   * Returns each library with the jars that hold it.
   *
   * @param modules folders with the built modules, at any depth
   * @throws IOException if a jar or a class is neither ours nor a dependency's
   */
  static Map<Library, Set<String>> of(Path home, Path repository, List<Path> modules)
      throws IOException {
    Inventory inventory = new Inventory(repository.toAbsolutePath().normalize());
    for (Path folder : modules) {
      for (Path list : files(folder, CLASS_PATH)) {
        inventory.readModule(list);
      }
    }
    for (Path jar : files(home, ".jar")) {
      inventory.identify(jar, home.relativize(jar).toString().replace(File.separatorChar, '/'));
    }
    return inventory.places;
  }

  private static List<Path> files(Path folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  private void readModule(Path list) throws IOException {
    List<Library> libraries =
        Stream.of(Files.readString(list).split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry.strip()).normalize())
            .filter(jar -> jar.startsWith(repository) && jar.toString().endsWith(".jar"))
            .filter(jar -> !jar.startsWith(repository.resolve("io/gaugeway")))
            .filter(Files::exists)
            .map(jar -> Library.at(repository, jar))
            .toList();
    all.addAll(libraries);
    try (Stream<Path> built = Files.list(list.resolveSibling("."))) {
      built.forEach(file -> dependenciesByJarName.put(file.getFileName().toString(), libraries));
    }
  }

  private void identify(Path jar, String place) throws IOException {
    if (!isOurs(place)) {
      addWhole(Fingerprint.of(jar), place);
      return;
    }
    Map<String, Fingerprint> unclaimed = new TreeMap<>();
    for (Map.Entry<String, Fingerprint> entry : Jar.entries(jar).entrySet()) {
      String path = entry.getKey();
      if (path.endsWith(".jar") && isOurs(path)) {
        Path nested = Jar.extract(jar, path);
        try {
          identify(nested, place + "!/" + path);
        } finally {
          Files.delete(nested);
        }
      } else if (path.endsWith(".jar")) {
        addWhole(entry.getValue(), place + "!/" + path);
      } else if (mayBeCopied(path, entry.getValue())) {
        unclaimed.put(path, entry.getValue());
      }
    }
    addCopied(
        unclaimed, dependenciesByJarName.getOrDefault(fileName(place), List.copyOf(all)), place);
    for (String path : unclaimed.keySet()) {
      if (path.endsWith(".class")) {
        throw unknown(place + "!/" + path);
      }
    }
  }

  private static boolean isOurs(String jar) {
    return fileName(jar).startsWith("gaugeway-") || fileName(jar).startsWith("io.gaugeway.");
  }

  private static String fileName(String place) {
    return place.substring(place.lastIndexOf('/') + 1);
  }

  private static boolean mayBeCopied(String path, Fingerprint content) {
    return !path.startsWith("io/gaugeway/")
        && !Jar.isLegalFile(path)
        && (path.endsWith(".class") || content.size() >= DISTINCTIVE_BYTES);
  }

  private void addWhole(Fingerprint shipped, String place) throws IOException {
    for (Library library : all) {
      if (Files.size(library.jar()) == shipped.size()
          && Fingerprint.of(library.jar()).equals(shipped)) {
        add(library, place);
        return;
      }
    }
    throw unknown(place);
  }

  /** Smaller jars go first, since a larger one may hold its own copy of them. */
  private void addCopied(Map<String, Fingerprint> unclaimed, List<Library> libraries, String place)
      throws IOException {
    Comparator<Library> bySize = Comparator.comparingLong(each -> each.jar().toFile().length());
    for (Library library : libraries.stream().sorted(bySize).toList()) {
      if (!unclaimed.isEmpty() && unclaimed.values().removeAll(contents(library))) {
        add(library, place);
      }
    }
  }

  private Set<Fingerprint> contents(Library library) throws IOException {
    Set<Fingerprint> known = contents.get(library);
    if (known == null) {
      known = new HashSet<>(Jar.entries(library.jar()).values());
      contents.put(library, known);
    }
    return known;
  }

  private void add(Library library, String place) {
    places.computeIfAbsent(library, first -> new TreeSet<>()).add(place);
  }

  private static IOException unknown(String place) {
    return new IOException(
        place
            + " is shipped, but no Maven dependency has these bytes, so its licence is unknown."
            + " Take it unchanged from a dependency of the module that ships it.");
  }
}
