package io.gaugeway.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive's manual can be read without a checkout. */
class ArchiveIT {
  private static final String ARCHIVE = "launcher/cli/target/gaugeway-0.1.0.tar.gz";
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\(([^)#:]+)[)#]");

  @Test
  void eachLinkOfItsManualLeadsToAFileInIt(@TempDir Path folder) throws Exception {
    Path home = Files.createDirectory(folder.resolve("home"));
    assertThat(
            Program.start(
                    folder, Map.of(), "tar", "-xzf", ARCHIVE, "--strip-components=1", "-C", home)
                .status())
        .isZero();

    List<Path> targets = new ArrayList<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        LOCAL_LINK
            .matcher(Files.readString(page))
            .results()
            .forEach(link -> targets.add(page.resolveSibling(link.group(1)).normalize()));
      }
    }
    assertThat(targets).contains(home.resolve("bundles/gauge/bq2012/README.md"));
    assertThat(targets).filteredOn(Files::notExists).isEmpty();
  }
}
