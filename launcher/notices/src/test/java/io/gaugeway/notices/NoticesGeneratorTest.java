package io.gaugeway.notices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cyclonedx.model.Component;
import org.cyclonedx.parsers.JsonParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesGeneratorTest {
  private static final String OURS = "home/bundles/io.gaugeway.part-1.jar";
  private static final String SCRIPT = "draw();".repeat(100);

  @TempDir Path folder;
  private final List<String> classPath = new ArrayList<>();

  @Test
  void findsWholeNestedAndCopiedLibrariesAndNoOthers() throws Exception {
    Path whole = library("whole", licence("Apache 2.0"), "META-INF/NOTICE", "Made by Whole");
    Path nested = library("nested", licence("EPL 2.0"), "org/nested/A.class", "nested");
    library("copied", licence("MIT"), "org/copied/A.class", "copied", "LICENSE", "(c) Copied");
    library("script", licence("MIT"), "dist/chart.js", SCRIPT);
    library("unused", licence("MIT"), "org/unused/A.class", "unused");
    Files.copy(whole, file("home/lib/whole-1.jar"));
    jar(
        OURS,
        "renamed.jar",
        Files.readString(nested, ISO_8859_1),
        "org/copied/A.class",
        "copied",
        "page/renamed.js",
        SCRIPT,
        "io/gaugeway/Part.class",
        "ours");

    assertThat(generate())
        .contains("org.example:nested:1\n\nShipped in: bundles/io.gaugeway.part-1.jar!/renamed.jar")
        .contains("Made by Whole", "(c) Copied", "Eclipse Public License - v 2.0")
        .contains("TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION")
        .doesNotContain("org.example:unused");
    assertThat(new JsonParser().parse(file("home/bom.cdx.json").toFile()).getComponents())
        .extracting(Component::getPurl)
        .containsExactly(
            "pkg:maven/org.example/copied@1",
            "pkg:maven/org.example/nested@1",
            "pkg:maven/org.example/script@1",
            "pkg:maven/org.example/whole@1");
  }

  @Test
  void looksIntoOurOwnNestedJars() throws Exception {
    library("copied", licence("MIT"), "org/copied/A.class", "copied");
    Path inner = jar("inner.jar", "org/copied/A.class", "copied");
    jar(OURS, "gaugeway-kit-1.jar", Files.readString(inner, ISO_8859_1));
    assertThat(generate()).contains("org.example:copied:1", "part-1.jar!/gaugeway-kit-1.jar");
  }

  @Test
  void takesALicenceFromTheParentPom() throws Exception {
    library("parent", licence("The MIT License"), "empty", "");
    String parent =
        "<parent><groupId>org.example</groupId><artifactId>parent</artifactId>"
            + "<version>1</version></parent>";
    Files.copy(library("child", parent, "A.class", "child"), file("home/lib/child-1.jar"));
    assertThat(generate()).contains("Licence: MIT", "Permission is hereby granted");
  }

  @Test
  void refusesAJarOfUnknownOrigin() throws Exception {
    jar("home/lib/stray.jar", "A.class", "stray");
    assertThatThrownBy(this::generate).hasMessageStartingWith("lib/stray.jar is shipped, but no");
  }

  @Test
  void refusesAClassOfUnknownOrigin() throws Exception {
    library("copied", licence("MIT"), "org/copied/A.class", "original");
    jar(OURS, "org/copied/A.class", "patched");
    assertThatThrownBy(this::generate).hasMessageContaining("!/org/copied/A.class is shipped");
  }

  @Test
  void doesNotGuessWhichLicenceAVagueNameMeans() throws Exception {
    Files.copy(library("vague", licence("BSD License"), "A.class", "a"), file("home/vague.jar"));
    assertThatThrownBy(this::generate).hasMessageContainingAll("vague:1", "[BSD License]");
  }

  @Test
  void refusesABillThatBreaksTheSchema() {
    String nameless =
        """
        {"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [{"type": "library"}]}
        """;
    assertThatThrownBy(() -> BillOfMaterials.validated(nameless))
        .hasMessageContainingAll("schema", "name");
  }

  private String generate() throws IOException {
    Files.writeString(
        file("part/target/class-path.txt"), String.join(File.pathSeparator, classPath));
    NoticesGenerator.main(
        file("home").toString(), file("repository").toString(), "1", file("part").toString());
    return Files.readString(file("home/THIRD-PARTY-NOTICES.txt"));
  }

  private static String licence(String name) {
    return "<licenses><license><name>" + name + "</name></license></licenses>";
  }

  private Path library(String name, String pom, String... entries) throws IOException {
    String stem = "repository/org/example/" + name + "/1/" + name + "-1";
    Files.writeString(file(stem + ".pom"), "<project>" + pom + "</project>");
    Path jar = jar(stem + ".jar", entries);
    classPath.add(jar.toString());
    return jar;
  }

  /** Takes each entry's name and then its content. */
  private Path jar(String name, String... entries) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file(name)))) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry(entries[i]));
        zip.write(entries[i + 1].getBytes(ISO_8859_1));
      }
    }
    return file(name);
  }

  private Path file(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return file;
  }
}
