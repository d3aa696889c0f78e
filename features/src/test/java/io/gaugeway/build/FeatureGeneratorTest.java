package io.gaugeway.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the generator on a small project of made-up bundles. */
class FeatureGeneratorTest {
  private static final String PART =
      "Import-Package: io.gaugeway.api\nService-Component: component.xml\n";
  private static final String COMPONENT =
      """
      <component>
        <property name="gaugeway.kind" value="THERMISTOR"/>
        <property name="gaugeway.type" value="pt100"/>
      </component>
      """;

  private final List<String> modules = new ArrayList<>();
  private Path root;

  @BeforeEach
  void buildTheRuntime(@TempDir Path folder) throws IOException {
    root = folder.toRealPath();
    module("api", "Export-Package: io.gaugeway.api;version=1.7.0;uses:=other\n");
    module("runtime", "Import-Package: io.gaugeway.api\nGaugeway-Features: gaugeway-runtime\n");
    module("lib/text", "");
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static Path jar(Path file, String headers) throws IOException {
    byte[] manifest = ("Manifest-Version: 1.0\n" + headers).getBytes(StandardCharsets.UTF_8);
    try (JarOutputStream jar =
        new JarOutputStream(
            Files.newOutputStream(write(file, "")),
            new Manifest(new ByteArrayInputStream(manifest)))) {
      jar.putNextEntry(new ZipEntry("component.xml"));
      jar.write(COMPONENT.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  private Path module(String name, String headers, Path... classPath) throws IOException {
    Path folder = root.resolve("bundles/" + name);
    String id = "io.gaugeway." + name.replace('/', '.');
    write(folder.resolve("pom.xml"), "<project><artifactId>" + id + "</artifactId></project>");
    write(
        folder.resolve("target/libraries.txt"),
        Stream.of(classPath).map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    modules.add(name);
    return jar(folder.resolve("target/" + id + "-1.jar"), headers);
  }

  private void generate() throws IOException {
    Path pom =
        write(
            root.resolve("bundles/pom.xml"),
            "<project><modules><module>"
                + String.join("</module><module>", modules)
                + "</module></modules></project>");
    Files.setLastModifiedTime(pom, FileTime.fromMillis(0));
    FeatureGenerator.main(root + "/bundles", root + "/repository", "1", root + "/out");
  }

  @Test
  void aPartThatDeclaresNothingGetsItsFeaturesAndItsLibraries() throws IOException {
    module(
        "thermistor/pt100",
        PART.replace("api\n", "api,org.curves\nBundle-Description: Hot & cold\n"),
        jar(
            root.resolve("repository/org/acme/curves/2/curves-2.jar"),
            "Export-Package: org.curves\nImport-Package: org.maths\n"),
        jar(root.resolve("repository/org/acme/maths/3/maths-3.jar"), "Export-Package: org.maths\n"),
        jar(root.resolve("repository/org/acme/embedded/4/embedded-4.jar"), ""));

    generate();

    assertThat(root.resolve("out/features.xml"))
        .content()
        .containsIgnoringWhitespaces(
            """
            <feature name="gaugeway" version="1" description="The runtime and all parts">
              <feature>gaugeway-thermistor-pt100</feature>
            </feature>
            """,
            """
            <feature name="gaugeway-thermistor-pt100" version="1" description="Hot &amp; cold">
              <feature>gaugeway-runtime</feature>
              <bundle>mvn:org.acme/maths/3</bundle>
              <bundle>mvn:org.acme/curves/2</bundle>
              <bundle>mvn:io.gaugeway/io.gaugeway.thermistor.pt100/1</bundle>
            </feature>
            """);
    assertThat(Files.readAllLines(root.resolve("out/index.properties")))
        .contains(
            "api=io.gaugeway.api;version=1.7.0",
            "thermistor/pt100=maths-3.jar curves-2.jar io.gaugeway.thermistor.pt100-1.jar");
    assertThat(root.resolve("out/maths-3.jar")).exists();
  }

  @Test
  void aRemovedModuleLeavesNothingBehind() throws IOException {
    module("thermistor/pt100", PART);
    generate();
    modules.remove("thermistor/pt100");

    generate();

    assertThat(root.resolve("out").toFile().list()).noneMatch(name -> name.contains("pt100"));
    assertThat(root.resolve("out/features.xml")).content().doesNotContain("pt100");
  }

  @ParameterizedTest
  @ValueSource(strings = {"thermistor/pt100/bnd.bnd", "lib/text/src/main/java/Names.java"})
  void aBundleOlderThanItsSourcesOrTheCodeItCopiesStopsTheBuild(String source) throws IOException {
    Path part = module("thermistor/pt100", PART, root.resolve("bundles/lib/text/target/classes"));
    Files.setLastModifiedTime(part.resolveSibling("libraries.txt"), FileTime.fromMillis(1000));
    for (String module : modules) {
      Files.setLastModifiedTime(
          root.resolve("bundles/" + module + "/pom.xml"), FileTime.fromMillis(0));
    }
    generate();

    write(root.resolve("bundles/" + source), "");

    assertThatThrownBy(this::generate).hasMessageContaining("present sources: [thermistor");
    assertThat(root.resolve("out")).isEmptyDirectory();
  }

  @Test
  void aModuleThatIsNotBuiltStopsTheBuild() throws IOException {
    Files.delete(module("thermistor/pt100", PART));

    assertThatThrownBy(this::generate).hasMessageContaining("present sources: [thermistor");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Import-Package: io.gaugeway.api | offers no part, and no feature has it",
        "Import-Package: org.gone | imports org.gone, which no bundle exports",
        "Gaugeway-Needs: gone | Gaugeway-Needs names gone",
        "Gaugeway-Features: a;with=gone | The feature a comes with gone"
      })
  void aMistakeInABundleIsNamed(String header, String message) throws IOException {
    module("thermistor/pt100", header + "\n");

    assertThatThrownBy(this::generate).hasMessageContaining(message);
  }

  @Test
  void theReferenceIsRewrittenButInCiAStaleOneFails() throws IOException {
    Path page = write(root.resolve("parts.md"), "# Parts\n\n## old\n");

    assertThatThrownBy(() -> PartsReference.update(page, "\n## new\n", true))
        .hasMessageContaining("out of date");
    PartsReference.update(page, "\n## new\n", false);
    PartsReference.update(page, "\n## new\n", true);
    assertThat(page).hasContent("# Parts\n\n## new\n");
  }
}
