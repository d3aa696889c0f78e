package io.gaugeway.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * Reads the jars of the modules that bundles/pom.xml lists. Maven does not know that the features
 * need them, so this checks that each is built from its present sources.
 */
final class BuiltModules {
  private static final String GROUP = "io.gaugeway";

  /** Each build of a module writes its run-time class path here, after its jar. */
  private static final String LIBRARIES = "target/libraries.txt";

  private final Path bundles;
  private final Path repository;
  private final String version;
  private final Map<Path, String> artifactIds = new LinkedHashMap<>();

  BuiltModules(Path bundles, Path repository, String version) throws IOException {
    this.bundles = bundles.toRealPath();
    this.repository = repository.toAbsolutePath().normalize();
    this.version = version;
    for (Element module : Xml.children(child(pom(bundles), "modules"), "module")) {
      Path folder = this.bundles.resolve(module.getTextContent().strip());
      artifactIds.put(folder, child(pom(folder), "artifactId").getTextContent().strip());
    }
  }

  private static Element pom(Path folder) throws IOException {
    return Xml.parse(Files.newInputStream(folder.resolve("pom.xml")));
  }

  private static Element child(Element parent, String name) {
    return Xml.children(parent, name).get(0);
  }

  /** Returns each bundle that is installed in a framework, with the libraries that it may need. */
  Map<BundleJar, List<BundleJar>> read() throws IOException {
    Map<BundleJar, List<BundleJar>> built = new LinkedHashMap<>();
    List<Path> stale = new ArrayList<>();
    for (Map.Entry<Path, String> module : artifactIds.entrySet()) {
      Path folder = module.getKey();
      if (folder.startsWith(bundles.resolve("lib"))
          || folder.startsWith(bundles.resolve("testkit"))) {
        continue;
      }
      Path jar = folder.resolve("target").resolve(jarName(module.getValue()));
      if (Files.exists(jar) && isCurrent(folder)) {
        built.put(BundleJar.read(GROUP, module.getValue(), version, jar), libraries(folder));
      } else {
        stale.add(bundles.relativize(folder));
      }
    }
    if (!stale.isEmpty()) {
      throw new IOException(
          "The features need every bundle, and these are not built from their present sources: "
              + stale
              + ". Build without -pl. For the command line alone: "
              + "mvn -Dquick -Dcli -Dmaven.test.skip package");
    }
    return built;
  }

  private String jarName(String artifactId) {
    return artifactId + "-" + version + ".jar";
  }

  /** A bundle holds copies of the shared code that it uses, so those sources count too. */
  private boolean isCurrent(Path module) throws IOException {
    if (!Files.exists(module.resolve(LIBRARIES))) {
      return false;
    }
    List<Path> sources =
        new ArrayList<>(List.of(bundles.resolve("pom.xml"), bundles.resolveSibling("pom.xml")));
    Stream.concat(
            Stream.of(module), classPath(module).stream().flatMap(jar -> moduleOf(jar).stream()))
        .flatMap(folder -> Stream.of("pom.xml", "bnd.bnd", "src/main").map(folder::resolve))
        .forEach(sources::add);
    long built = module.resolve(LIBRARIES).toFile().lastModified();
    // A file dated in the future, as from another machine's clock, would fail every build.
    long now = System.currentTimeMillis();
    for (Path source : sources.stream().filter(Files::exists).toList()) {
      try (Stream<Path> files = Files.walk(source)) {
        if (files
            .mapToLong(file -> file.toFile().lastModified())
            .anyMatch(changed -> changed > built && changed <= now)) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<Path> classPath(Path module) throws IOException {
    return Stream.of(Files.readString(module.resolve(LIBRARIES)).split(File.pathSeparator, -1))
        .filter(entry -> !entry.isBlank())
        .map(entry -> Path.of(entry.strip()).normalize())
        .toList();
  }

  private Optional<Path> moduleOf(Path entry) {
    return artifactIds.entrySet().stream()
        .filter(
            module ->
                entry.startsWith(module.getKey()) || entry.endsWith(jarName(module.getValue())))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private List<BundleJar> libraries(Path module) throws IOException {
    List<BundleJar> libraries = new ArrayList<>();
    for (Path jar : classPath(module)) {
      if (moduleOf(jar).isEmpty() && jar.startsWith(repository)) {
        libraries.add(library(jar));
      }
    }
    return libraries;
  }

  /** Reads a library of the local repository, given as {@code groupId/artifactId/version}. */
  BundleJar library(String coordinates) throws IOException {
    String[] names = coordinates.split("/", -1);
    String file = names[1] + "-" + names[2] + ".jar";
    return library(
        repository.resolve(Path.of(names[0].replace('.', '/'), names[1], names[2], file)));
  }

  /** A repository keeps a jar in the folder {@code group/id/artifactId/version}. */
  private BundleJar library(Path jar) throws IOException {
    Path path = repository.relativize(jar);
    int artifact = path.getNameCount() - 3;
    return BundleJar.read(
        path.subpath(0, artifact).toString().replace(File.separatorChar, '.'),
        path.getName(artifact).toString(),
        path.getName(artifact + 1).toString(),
        jar);
  }
}
