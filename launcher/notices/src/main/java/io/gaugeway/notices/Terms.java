package io.gaugeway.notices;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.cyclonedx.model.LicenseChoice;
import org.cyclonedx.util.LicenseResolver;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * What a library says of its licence and its makers, in its POM and in its jar.
 *
 * @param files the texts of the jar's licence and notice files, by name
 */
record Terms(
    List<Licence> licences,
    List<String> authors,
    Optional<String> website,
    Optional<String> source,
    Map<String, String> files) {

  /** A name such as "BSD License" stands for several licences. */
  private static final Pattern EXACT_NAME = Pattern.compile("\\d|\\bMIT\\b");

  /** A licence as the POM names it, with its SPDX identifier if that is certain. */
  record Licence(String name, Optional<String> spdxId) {}

  static Terms of(Library library, Path repository) throws IOException {
    List<Element> poms = new ArrayList<>();
    addWithParents(poms, repository, library.group(), library.artifact(), library.version());
    List<String> organization = texts(inherited(poms, "organization", "name"));
    Terms terms =
        new Terms(
            inherited(poms, "licenses", "license").stream().map(Terms::licence).toList(),
            organization.isEmpty()
                ? texts(inherited(poms, "developers", "developer", "name"))
                : organization,
            texts(inherited(poms, "url")).stream().findFirst(),
            texts(inherited(poms, "scm", "url")).stream().findFirst(),
            Jar.legalFiles(library.jar()));
    if (terms.files.isEmpty() && terms.licences.stream().allMatch(l -> l.spdxId().isEmpty())) {
      throw new IOException(
          library.coordinates()
              + " is shipped, but its jar has no licence file, and its POM names no licence whose"
              + " text is known. It names "
              + terms.licences.stream().map(Licence::name).toList()
              + ". Take a version that states its licence, or another library.");
    }
    return terms;
  }

  private static void addWithParents(
      List<Element> poms, Path repository, String group, String artifact, String version)
      throws IOException {
    Path file =
        repository.resolve(
            Path.of(group.replace('.', '/'), artifact, version, artifact + "-" + version + ".pom"));
    Element pom;
    try {
      pom =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(file.toFile())
              .getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(file + " cannot be read", e);
    }
    poms.add(pom);
    for (Element parent : descendants(pom, "parent")) {
      addWithParents(
          poms,
          repository,
          text(parent, "groupId"),
          text(parent, "artifactId"),
          text(parent, "version"));
    }
  }

  private static Licence licence(Element element) {
    String name = text(element, "name");
    String url = text(element, "url");
    return new Licence(
        name.isEmpty() ? url : name,
        (EXACT_NAME.matcher(name).find() ? Stream.of(name, url) : Stream.of(url))
            .filter(text -> !text.isEmpty())
            .flatMap(Terms::spdxIds)
            .findFirst());
  }

  private static Stream<String> spdxIds(String nameOrUrl) {
    LicenseChoice found = LicenseResolver.resolve(nameOrUrl, false);
    return found == null || found.getLicenses() == null
        ? Stream.empty()
        : found.getLicenses().stream().flatMap(licence -> Stream.ofNullable(licence.getId()));
  }

  /** Returns the elements at a path, from the nearest POM that has any. */
  private static List<Element> inherited(List<Element> poms, String... path) {
    return poms.stream()
        .map(pom -> descendants(pom, path))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Element> descendants(Element root, String... path) {
    Stream<Element> found = Stream.of(root);
    for (String name : path) {
      found = found.flatMap(Terms::children).filter(child -> child.getTagName().equals(name));
    }
    return found.toList();
  }

  private static Stream<Element> children(Element parent) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast);
  }

  private static String text(Element parent, String name) {
    return String.join(" ", texts(descendants(parent, name)));
  }

  /** Leaves out a text with a Maven property in it, which would mean nothing to a reader. */
  private static List<String> texts(List<Element> elements) {
    return elements.stream()
        .map(element -> element.getTextContent().strip().replaceAll("\\s+", " "))
        .filter(text -> !text.isEmpty() && !text.contains("${"))
        .toList();
  }
}
