package io.gaugeway.build;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Fills a folder with the built bundles, the Karaf features file and the launcher's index. */
public final class FeatureGenerator {
  private FeatureGenerator() {}

  /**
   * Takes the folder {@code bundles}, the local Maven repository, the project's version, the folder
   * to fill, and then each library of Declarative Services as {@code groupId/artifactId/version}.
   */
  public static void main(String... args) throws IOException {
    String version = args[2];
    // First, so that a build which fails leaves nothing of an earlier one.
    Path output = emptied(Path.of(args[3]));
    BuiltModules modules = new BuiltModules(Path.of(args[0]), Path.of(args[1]), version);
    List<BundleJar> declarativeServices = new ArrayList<>();
    for (String coordinates : List.of(args).subList(4, args.length)) {
      declarativeServices.add(modules.library(coordinates));
    }
    BundleGraph graph = new BundleGraph(modules.read());
    KarafFeatures features = new KarafFeatures(graph, declarativeServices);
    Set<BundleJar> bundles = features.bundles();
    graph.own().stream()
        .filter(bundle -> !bundle.types().isEmpty())
        .forEach(bundle -> bundles.addAll(graph.withLauncherNeeds(bundle)));
    for (BundleJar bundle : graph.own()) {
      if (!bundles.contains(bundle)) {
        throw new IllegalArgumentException(
            bundle.artifactId()
                + " offers no part, and no feature has it. Give its factory @Component and"
                + " @PartType, or name a feature with Gaugeway-Features in its bnd.bnd.");
      }
    }
    String index = index(graph, declarativeServices);
    for (BundleJar bundle : bundles) {
      Files.copy(bundle.file(), output.resolve(bundle.fileName()));
    }
    Files.writeString(output.resolve("features.xml"), features.xml(version));
    Files.writeString(output.resolve("index.properties"), index);
  }

  private static Path emptied(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    return folder;
  }

  /** Lists the API's exports, the jars that always run, and the jars for each {@code kind/type}. */
  private static String index(BundleGraph graph, List<BundleJar> declarativeServices) {
    BundleJar api = graph.named(BundleGraph.API).orElseThrow();
    List<BundleJar> base = new ArrayList<>(declarativeServices);
    base.addAll(graph.withLauncherNeeds(graph.named(BundleGraph.RUNTIME).orElseThrow()));

    Map<String, String> index = new LinkedHashMap<>();
    index.put(
        "api",
        api.header("Export-Package").entrySet().stream()
            .map(export -> export.getKey() + ";version=" + export.getValue().getVersion())
            .collect(joining(",")));
    // The launcher has the API on its own class path.
    index.put("runtime", fileNames(base, List.of(api)));
    graph
        .named("io.gaugeway.console")
        .ifPresent(
            console -> index.put("shell", fileNames(graph.withLauncherNeeds(console), base)));
    graph
        .named("io.gaugeway.history")
        .ifPresent(
            history -> index.put("history", fileNames(graph.withLauncherNeeds(history), base)));
    for (BundleJar bundle : graph.own()) {
      for (BundleJar.Type type : bundle.types()) {
        String key = type.kind() + "/" + type.name();
        if (index.put(key, fileNames(graph.withLauncherNeeds(bundle), base)) != null) {
          throw new IllegalArgumentException(
              bundle.artifactId() + " offers " + key + ", as another module does. Rename one.");
        }
      }
    }
    return index.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue() + "\n")
        .collect(joining("", "# Generated from what the bundles declare.\n", ""));
  }

  private static String fileNames(Collection<BundleJar> bundles, List<BundleJar> except) {
    return bundles.stream()
        .filter(bundle -> !except.contains(bundle))
        .map(BundleJar::fileName)
        .collect(joining(" "));
  }
}
