package io.gaugeway.build;

import static java.util.Objects.requireNonNullElse;

import aQute.bnd.header.Attrs;
import aQute.bnd.header.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * A jar with what it declares: one of the project's bundles, or a third party's library.
 *
 * @param types the parts and outputs that its components offer
 */
record BundleJar(
    String groupId,
    String artifactId,
    String version,
    Path file,
    Attributes manifest,
    List<Type> types) {
  private static final String OUTPUT_FACTORY = "io.gaugeway.api.part.OutputFactory";
  private static final String SERVICE = "osgi.service";
  private static final Pattern OBJECT_CLASS = Pattern.compile("objectClass=([\\w.$]+)");

  /** A part's kind and type, such as {@code thermistor} and {@code beta}. */
  record Type(String kind, String name) {
    static final String OUTPUT = "output";

    boolean isOutput() {
      return kind.equals(OUTPUT);
    }
  }

  static BundleJar read(String groupId, String artifactId, String version, Path file)
      throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Attributes manifest =
          requireNonNullElse(jar.getManifest(), new Manifest()).getMainAttributes();
      List<Type> types = new ArrayList<>();
      for (String descriptor : new Parameters(manifest.getValue("Service-Component")).keySet()) {
        // A library may name its descriptors by a pattern. bnd names each of ours.
        if (jar.getEntry(descriptor) != null) {
          addType(Xml.parse(jar.getInputStream(jar.getEntry(descriptor))), types);
        }
      }
      return new BundleJar(groupId, artifactId, version, file, manifest, types);
    }
  }

  /** Reads the service properties that {@code @PartType} puts in a component's descriptor. */
  private static void addType(Element component, List<Type> types) {
    Map<String, String> properties = new LinkedHashMap<>();
    for (Element property : Xml.children(component, "property")) {
      properties.put(
          property.getAttribute("name"), property.getAttribute("value").toLowerCase(Locale.ROOT));
    }
    boolean isOutput =
        Xml.children(component, "service").stream()
            .flatMap(service -> Xml.children(service, "provide").stream())
            .anyMatch(provided -> provided.getAttribute("interface").equals(OUTPUT_FACTORY));
    String kind = isOutput ? Type.OUTPUT : properties.get("gaugeway.kind");
    String name = properties.get("gaugeway.type");
    if (kind != null && name != null) {
      types.add(new Type(kind, name));
    }
  }

  /** Returns a header's clauses by name. */
  Map<String, Attrs> header(String name) {
    return new Parameters(manifest.getValue(name));
  }

  boolean exports(String packageName) {
    return header("Export-Package").containsKey(packageName);
  }

  List<String> mandatoryImports() {
    return mandatory("Import-Package").map(Map.Entry::getKey).toList();
  }

  List<String> mandatoryServices() {
    return mandatory("Require-Capability")
        .filter(clause -> clause.getKey().startsWith(SERVICE))
        .flatMap(clause -> OBJECT_CLASS.matcher(clause.getValue().get("filter:", "")).results())
        .map(match -> match.group(1))
        .toList();
  }

  boolean provides(String service) {
    return header("Provide-Capability").entrySet().stream()
        .filter(clause -> clause.getKey().startsWith(SERVICE))
        .anyMatch(
            clause ->
                List.of(clause.getValue().get("objectClass", "").split(",", -1)).contains(service));
  }

  private Stream<Map.Entry<String, Attrs>> mandatory(String header) {
    return header(header).entrySet().stream()
        .filter(clause -> !"optional".equals(clause.getValue().get("resolution:")));
  }

  String description() {
    return requireNonNullElse(manifest.getValue("Bundle-Description"), artifactId);
  }

  String fileName() {
    return artifactId + "-" + version + ".jar";
  }

  String mavenUrl() {
    return "mvn:" + groupId + "/" + artifactId + "/" + version;
  }
}
