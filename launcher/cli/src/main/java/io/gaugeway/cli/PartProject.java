package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Kind;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Maven project that {@code init part} writes: the example of a hardware AFE under a new name.
 * Gaugeway is in no public repository, so the project gets its jars in a folder of its own.
 */
final class PartProject {
  private static final String EXAMPLE = "hardware-afe/";
  private static final List<String> FILES =
      List.of(
          "pack.yaml",
          "src/main/java/com/example/ax4/Ax4Driver.java",
          "src/main/java/com/example/ax4/Ax4Factory.java",
          "src/main/java/com/example/ax4/Register.java",
          "src/main/java/com/example/ax4/SimulatedAx4.java",
          "src/main/java/com/example/ax4/package-info.java",
          "src/test/java/com/example/ax4/Ax4Test.java");

  private static final Pattern VERSION_PROPERTY =
      Pattern.compile("<gaugeway\\.version>(.+)</gaugeway\\.version>");
  private static final Pattern ONLY_FOR_THE_EXAMPLE =
      Pattern.compile(
          "(?s)\\A<!--.*?-->\\s*| *<maven\\.install\\.skip>.*?\\n"
              + "| *<dependency>\\s*<groupId>io\\.gaugeway<.*?</dependency>\\s*?\\n");
  private static final Pattern JAR = Pattern.compile("(.+?)-(\\d.*)\\.jar");

  /**
   * The scope is system, and not a repository in the folder, so that neither a mirror, nor offline
   * mode, nor an older Gaugeway in the user's local repository comes between.
   */
  private static final String DEPENDENCY =
      """
          <dependency>
            <groupId>lib</groupId>
            <artifactId>$1</artifactId>
            <version>$2</version>
            <scope>system</scope>
            <systemPath>\\${gaugeway.lib}/$0</systemPath>
          </dependency>
      """;

  private final Path folder;
  private final String examplePom = Templates.text(EXAMPLE + "pom.xml");
  private final PartLibraries libraries;
  private final PartName name;

  PartProject(Path folder) {
    this.folder = folder;
    MatchResult version = VERSION_PROPERTY.matcher(examplePom).results().findFirst().orElseThrow();
    libraries = new PartLibraries(version.group(1));
    PartName wanted = PartName.of(folder);
    List<String> sources = FILES.stream().map(file -> Templates.text(EXAMPLE + file)).toList();
    // A part of a built-in type would take over from the built-in one when it is deployed.
    boolean usable = wanted.suits(sources) && !libraries.isBuiltIn(Kind.AFE, wanted.type());
    name = usable ? wanted : wanted.prefixed();
  }

  String type() {
    return name.type();
  }

  Map<Path, byte[]> files() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("pom.xml", pom());
    texts.put("README.md", Templates.text("part-readme.md"));
    FILES.forEach(file -> texts.put(file, Templates.text(EXAMPLE + file)));
    Map<Path, byte[]> files = new LinkedHashMap<>();
    texts.forEach(
        (file, text) ->
            files.put(folder.resolve(name.putInto(file)), name.putInto(text).getBytes(UTF_8)));
    libraries.jars().forEach((jar, bytes) -> files.put(folder.resolve("lib").resolve(jar), bytes));
    return files;
  }

  private String pom() {
    String dependencies =
        libraries.jars().keySet().stream()
            .map(jar -> JAR.matcher(jar).replaceFirst(DEPENDENCY))
            .collect(joining());
    return VERSION_PROPERTY
        .matcher(ONLY_FOR_THE_EXAMPLE.matcher(examplePom).replaceAll(""))
        .replaceFirst(
            Matcher.quoteReplacement("<gaugeway.lib>${project.basedir}/lib</gaugeway.lib>"))
        .replace(
            "  </dependencies>",
            "    <!-- Gaugeway's API. The jars after it are only for the tests. -->\n"
                + dependencies
                + "  </dependencies>");
  }
}
