package io.gaugeway.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Karaf rewires and restarts any bundle that could import a newly exported package, even one that
 * it does not need. So a library is embedded in the bundle that uses it, and is not exported.
 */
class ExportsTest {
  @Test
  void theFeaturesForKarafExportNoOtherLibrary() throws IOException {
    String features =
        Files.readString(Karaf.FEATURES)
            .replaceAll("(?s)<feature name=\"gaugeway-bare-.*?\n  </feature>", "");
    Set<String> exported = new TreeSet<>();
    Matcher bundle = Pattern.compile(">mvn:[^/]+/([^/]+)/([^<]+)<").matcher(features);
    while (bundle.find()) {
      exports(bundle.group(1) + "-" + bundle.group(2) + ".jar").forEach(exported::add);
    }

    // embedding-karaf.md says why these two are exported.
    assertThat(exported)
        .filteredOn(name -> !name.startsWith("io.gaugeway."))
        .containsExactly("com.fazecast.jSerialComm", "org.dhatim.fastexcel.reader");
  }

  private static Stream<String> exports(String name) throws IOException {
    try (JarFile jar = new JarFile(Karaf.FEATURES.resolveSibling(name).toFile())) {
      return Stream.ofNullable(jar.getManifest().getMainAttributes().getValue("Export-Package"))
          .flatMap(header -> Stream.of(header.replaceAll("\"[^\"]*\"", "").split(",", -1)))
          .map(clause -> clause.replaceFirst(";.*", "").strip());
    }
  }
}
