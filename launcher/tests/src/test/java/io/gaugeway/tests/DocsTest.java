package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual shows what the product does. {@code -Dgaugeway.docs=write} brings it up to date. */
class DocsTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(<!-- (output|file|code): ([^\n]*?) -->\n```\\w*\n).*?```");

  static Stream<Path> pages() {
    return Stream.concat(
        Stream.of(Path.of("README.md")),
        Stream.of(new File("docs").listFiles())
            .map(File::toPath)
            .filter(page -> page.toString().endsWith(".md"))
            .sorted());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void assertCurrent(Path page, String expected) throws IOException {
    if ("write".equals(System.getProperty("gaugeway.docs"))) {
      Files.writeString(page, expected);
    }
    assertThat(read(page)).isEqualTo(expected);
  }

  /** Returns the block of Java that starts with some text, up to its closing brace. */
  private static String code(String[] fileAndStart) {
    Matcher block =
        Pattern.compile("(?sm)^( *)" + Pattern.quote(fileAndStart[1]) + ".*?^\\1}")
            .matcher(read(Path.of(fileAndStart[0])));
    assertThat(block.find()).as(fileAndStart[1]).isTrue();
    return block.group().stripIndent() + "\n";
  }

  @ParameterizedTest
  @MethodSource("pages")
  void blocksAreCurrentAndLinksLeadSomewhere(Path page) throws IOException {
    assertCurrent(
        page,
        BLOCK
            .matcher(read(page))
            .replaceAll(
                block ->
                    Matcher.quoteReplacement(
                        block.group(1)
                            + switch (block.group(2)) {
                              case "output" ->
                                  Cli.run((Object[]) block.group(3).split(" ", -1)).out();
                              case "file" -> read(Path.of(block.group(3)));
                              default -> code(block.group(3).split(" ", 2));
                            }
                            + "```")));
    Pattern.compile("]\\(([^)#]+)[)#]")
        .matcher(read(page))
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @ParameterizedTest
  @CsvSource({
    "bq2084, sbs",
    "bq20851, sbs",
    "sbs-gauges, sbs",
    "bq27510, bq27510",
    "bq2012, bq2012"
  })
  void eachTestThatAChipsPageNamesExists(String page, String tests) {
    assertThat(
            Pattern.compile("`(\\w+Test)\\.(\\w+)`")
                .matcher(read(Path.of("docs", page + ".md")))
                .results())
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(
                        Class.forName("io.gaugeway.tests." + tests + "." + name.group(1))
                            .getDeclaredMethods())
                    .anyMatch(method -> method.getName().equals(name.group(2))));
  }

  @Test
  void thePartsReferenceIsWhatThePartsSay() throws IOException {
    assertCurrent(
        Path.of("docs/reference/parts.md"),
        "# Parts\n\nEach part's own description, as `gaugeway parts --format markdown` prints it. A gauge's `flash` defaults are the\ndatasheet's, before they are [matched to the pack](pack-file.md#the-gauges-flash).\n"
            + Cli.run("parts", "--format", "markdown").out());
  }

  @Test
  void theChartIsOfTheExample(@TempDir Path folder) throws IOException {
    Cli.run("run", Shared.LAPTOP, "--plot", folder.resolve("run.svg")).lines();

    assertCurrent(Path.of("docs/reference/run.svg"), read(folder.resolve("run.svg")));
  }
}
