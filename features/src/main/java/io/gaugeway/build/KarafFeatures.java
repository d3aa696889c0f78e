package io.gaugeway.build;

import aQute.bnd.header.Attrs;
import aQute.bnd.header.Parameters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes the features file from the bundles' {@code Gaugeway-Features} headers. */
final class KarafFeatures {
  private static final String ALL = "gaugeway";
  private static final String RUNTIME = "gaugeway-runtime";

  private final BundleGraph graph;
  private final Map<String, Feature> features = new TreeMap<>();

  private static final class Feature {
    String description;
    final Set<BundleJar> members = new LinkedHashSet<>();

    /** The names of other features, and the artifact ids of other bundles. */
    final Set<String> with = new TreeSet<>();

    Feature(String description) {
      this.description = description;
    }
  }

  KarafFeatures(BundleGraph graph, List<BundleJar> declarativeServices) {
    this.graph = graph;
    Feature all = feature(ALL, "The runtime and all parts");
    feature(
            "gaugeway-bare-framework",
            "Declarative Services for a framework that has none. Not for Karaf")
        .members
        .addAll(declarativeServices);
    for (BundleJar bundle : graph.own()) {
      Map<String, Attrs> declared = bundle.header("Gaugeway-Features");
      declared.forEach((name, attributes) -> join(bundle, name, attributes));
      for (BundleJar.Type type : bundle.types()) {
        if (declared.isEmpty()) {
          String name = "gaugeway-" + (type.isOutput() ? "" : type.kind() + "-") + type.name();
          join(bundle, name, new Attrs());
          all.with.add(name);
        } else if (!type.isOutput()) {
          all.with.addAll(declared.keySet());
        }
      }
    }
    all.with.remove(ALL);
  }

  private Feature feature(String name, String description) {
    return features.computeIfAbsent(name, unused -> new Feature(description));
  }

  private void join(BundleJar bundle, String name, Attrs attributes) {
    Feature feature = feature(name, bundle.description());
    feature.members.add(bundle);
    feature.description = attributes.get("description", feature.description);
    feature.with.addAll(new Parameters(attributes.get("with", "")).keySet());
  }

  /** Returns every bundle that some feature installs. */
  Set<BundleJar> bundles() {
    Set<BundleJar> bundles = new LinkedHashSet<>();
    features.forEach((name, feature) -> bundles.addAll(bundlesOf(name, feature)));
    return bundles;
  }

  private Set<BundleJar> bundlesOf(String name, Feature feature) {
    Set<BundleJar> members = new LinkedHashSet<>(feature.members);
    for (String other : feature.with) {
      if (!features.containsKey(other)) {
        members.add(
            graph
                .named(other)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "The feature "
                                + name
                                + " comes with "
                                + other
                                + ", which is no feature and no module's artifact id. Correct"
                                + " Gaugeway-Features in the bnd.bnd that names it.")));
      }
    }
    return graph.withNeeds(members);
  }

  String xml(String version) {
    BundleJar api = graph.named(BundleGraph.API).orElseThrow();
    Set<BundleJar> runtime =
        graph.withNeeds(List.of(graph.named(BundleGraph.RUNTIME).orElseThrow()));
    StringBuilder xml =
        new StringBuilder(
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <!-- Generated from what the bundles declare. -->
            <features name="gaugeway" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">
            """);
    features.forEach(
        (name, feature) -> {
          xml.append("  <feature name=\"" + escaped(name) + "\" version=\"" + version + "\"");
          xml.append(" description=\"" + escaped(feature.description) + "\">\n");
          Set<BundleJar> bundles = bundlesOf(name, feature);
          if (name.equals(RUNTIME)) {
            xml.append("    <feature prerequisite=\"true\">scr</feature>\n");
          } else if (bundles.contains(api)) {
            xml.append("    <feature>" + RUNTIME + "</feature>\n");
            bundles.removeAll(runtime);
          }
          feature.with.stream()
              .filter(features::containsKey)
              .forEach(other -> xml.append("    <feature>" + escaped(other) + "</feature>\n"));
          bundles.forEach(bundle -> xml.append("    <bundle>" + bundle.mavenUrl() + "</bundle>\n"));
          xml.append("  </feature>\n");
        });
    return xml.append("</features>\n").toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
