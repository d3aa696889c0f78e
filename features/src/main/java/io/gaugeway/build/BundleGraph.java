package io.gaugeway.build;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which bundle needs which: for a package that it imports, for a service that it refers to, or
 * because its {@code Gaugeway-Needs} header says so.
 */
final class BundleGraph {
  static final String API = "io.gaugeway.api";
  static final String RUNTIME = "io.gaugeway.runtime";

  /** The packages that the JDK or the framework offers. */
  private static final Pattern PLATFORM =
      Pattern.compile("(java|javax|jdk|sun|com\\.sun\\.net|org\\.(osgi|w3c|xml|ietf))\\..*");

  private final List<BundleJar> own;
  private final Map<BundleJar, List<BundleJar>> needs = new LinkedHashMap<>();

  /** What only the launcher adds: Karaf has its own, or leaves the choice to its user. */
  private final Map<BundleJar, List<BundleJar>> launcherNeeds = new LinkedHashMap<>();

  /** Takes the project's bundles, each with the libraries among its Maven dependencies. */
  BundleGraph(Map<BundleJar, List<BundleJar>> built) {
    own = List.copyOf(built.keySet());
    built.forEach(
        (bundle, libraries) -> {
          addNeedsOfOwn(bundle, Stream.concat(own.stream(), libraries.stream()).toList());
          for (BundleJar library : libraries) {
            for (String name : library.mandatoryImports()) {
              first(libraries, jar -> jar.exports(name)).ifPresent(listOf(needs, library)::add);
            }
          }
        });
  }

  private void addNeedsOfOwn(BundleJar bundle, List<BundleJar> candidates) {
    List<BundleJar> always = listOf(needs, bundle);
    List<BundleJar> inLauncher = listOf(launcherNeeds, bundle);
    for (String name : bundle.mandatoryImports()) {
      Optional<BundleJar> exporter = first(candidates, jar -> jar.exports(name));
      if (exporter.isEmpty() && !PLATFORM.matcher(name).matches()) {
        throw new IllegalArgumentException(
            bundle.artifactId()
                + " imports "
                + name
                + ", which no bundle exports. Depend on a bundle that does, in the scope compile,"
                + " or embed the library with -includeresource.");
      }
      exporter.ifPresent(always::add);
    }
    for (String service : bundle.mandatoryServices()) {
      first(own, jar -> jar.provides(service)).ifPresent(always::add);
    }
    for (String name : bundle.header("DynamicImport-Package").keySet()) {
      first(own, jar -> jar.exports(name)).ifPresent(inLauncher::add);
    }
    bundle
        .header("Gaugeway-Needs")
        .forEach(
            (name, attributes) ->
                ("true".equals(attributes.get("launcher-only")) ? inLauncher : always)
                    .add(
                        first(candidates, jar -> jar.artifactId().equals(name))
                            .orElseThrow(() -> unknownNeed(bundle, name))));
  }

  private static IllegalArgumentException unknownNeed(BundleJar bundle, String name) {
    return new IllegalArgumentException(
        bundle.artifactId()
            + ": Gaugeway-Needs names "
            + name
            + ". That must be the artifact id of a module, or of a dependency in the scope compile"
            + " or runtime.");
  }

  private static List<BundleJar> listOf(Map<BundleJar, List<BundleJar>> lists, BundleJar bundle) {
    return lists.computeIfAbsent(bundle, unused -> new ArrayList<>());
  }

  private static Optional<BundleJar> first(List<BundleJar> jars, Predicate<BundleJar> test) {
    return jars.stream().filter(test).findFirst();
  }

  /** Returns the project's bundles, in the order of their modules. */
  List<BundleJar> own() {
    return own;
  }

  Optional<BundleJar> named(String artifactId) {
    return first(own, jar -> jar.artifactId().equals(artifactId));
  }

  /** Returns some bundles and all that they need in any container, each after its needs. */
  Set<BundleJar> withNeeds(Collection<BundleJar> bundles) {
    return closure(bundles, List.of(needs));
  }

  /** As {@link #withNeeds}, for the launcher's bare framework. */
  Set<BundleJar> withLauncherNeeds(BundleJar bundle) {
    return closure(List.of(bundle), List.of(launcherNeeds, needs));
  }

  private static Set<BundleJar> closure(
      Collection<BundleJar> bundles, List<Map<BundleJar, List<BundleJar>>> edges) {
    Set<BundleJar> ordered = new LinkedHashSet<>();
    Set<BundleJar> seen = new HashSet<>();
    bundles.forEach(bundle -> visit(bundle, edges, seen, ordered));
    return ordered;
  }

  private static void visit(
      BundleJar bundle,
      List<Map<BundleJar, List<BundleJar>>> edges,
      Set<BundleJar> seen,
      Set<BundleJar> ordered) {
    if (seen.add(bundle)) {
      edges.stream()
          .flatMap(lists -> lists.getOrDefault(bundle, List.of()).stream())
          .forEach(needed -> visit(needed, edges, seen, ordered));
      ordered.add(bundle);
    }
  }
}
