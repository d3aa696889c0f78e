package io.gaugeway.tests.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the notices and the bill of materials against what the archive really contains. */
class NoticesIT {
  static final String ARCHIVE = "launcher/cli/target/gaugeway-0.1.0.tar.gz";

  @TempDir static Path home;
  private static JsonNode components;
  private static final Map<String, List<JsonNode>> byPlace = new HashMap<>();

  @BeforeAll
  static void unpack() throws Exception {
    Program.output(home, "tar", "-xzf", ARCHIVE, "--strip-components=1", "-C", home);
    components = new JsonMapper().readTree(home.resolve("bom.cdx.json")).get("components");
    for (JsonNode component : components) {
      for (JsonNode place : component.at("/evidence/occurrences")) {
        byPlace
            .computeIfAbsent(place.get("location").asString(), first -> new ArrayList<>())
            .add(component);
      }
    }
  }

  @Test
  void theBillHasEachForeignJarClassAndScript() throws Exception {
    List<Path> jars;
    try (Stream<Path> files = Files.walk(home)) {
      jars = files.filter(file -> file.toString().endsWith(".jar")).toList();
    }
    Set<String> checked = new HashSet<>();
    for (Path jar : jars) {
      check(jar, home.relativize(jar).toString(), checked);
    }
    assertThat(checked).contains("bundles/io.gaugeway.output.http-0.1.0.jar");
    assertThat(checked).anyMatch(place -> place.contains("!/"));
  }

  @Test
  void theNoticesHaveEachLibraryOfTheBillWithItsLicenceAndNotice() throws IOException {
    String notices = Files.readString(home.resolve("THIRD-PARTY-NOTICES.txt"));
    for (JsonNode component : components) {
      String name = text(component, "name");
      assertThat(notices.contains(":" + name + ":" + text(component, "version"))).as(name).isTrue();
      assertThat(component.path("licenses").size()).as("licences of %s", name).isPositive();
    }
    for (String words :
        List.of("Leon Sorokin", "Apache Felix Framework", "Eclipse Public License - v 2.0")) {
      assertThat(notices.contains(words)).as(words).isTrue();
    }
  }

  /** Checks a jar and those nested in it, and adds each place that holds something foreign. */
  private static void check(Path jar, String place, Set<String> checked) throws Exception {
    if (!place.substring(place.lastIndexOf('/') + 1).contains("gaugeway")) {
      assertListed(place, Files.readAllBytes(jar));
      checked.add(place);
      return;
    }
    Set<String> explained = entriesOfLibrariesAt(place);
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        String name = entry.getName();
        if (name.endsWith(".jar")) {
          Path nested = Files.createTempFile(home, "nested", ".zip");
          Files.write(nested, zip.getInputStream(entry).readAllBytes());
          check(nested, place + "!/" + name, checked);
        } else if (name.matches("(?!io/gaugeway/).*\\.class|.*/webjars/.*\\.(js|css)")) {
          assertThat(explained.contains(name)).as("%s of %s is listed", name, place).isTrue();
          checked.add(place);
        }
      }
    }
  }

  private static void assertListed(String place, byte[] jar) throws Exception {
    String hash = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(jar));
    assertThat(byPlace.get(place))
        .as(place)
        .extracting(component -> component.at("/hashes/0/content").asString())
        .containsExactly(hash);
  }

  private static Set<String> entriesOfLibrariesAt(String place) throws Exception {
    Set<String> entries = new HashSet<>();
    for (JsonNode component : byPlace.getOrDefault(place, List.of())) {
      String name = text(component, "name");
      String version = text(component, "version");
      String group = text(component, "group").replace('.', '/');
      Path jar = repository().resolve(Path.of(group, name, version, name + "-" + version + ".jar"));
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        zip.stream().map(ZipEntry::getName).forEach(entries::add);
      }
    }
    return entries;
  }

  /** Returns the local Maven repository, which JUnit's own jar comes from. */
  private static Path repository() throws Exception {
    Path junit = Path.of(Test.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return junit.resolveSibling("../../../../..").normalize();
  }

  private static String text(JsonNode component, String field) {
    return component.get(field).asString();
  }
}
