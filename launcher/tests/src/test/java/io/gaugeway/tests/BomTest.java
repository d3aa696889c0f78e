package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class BomTest {
  @Test
  void itListsEachPromisedArtifactButTheParentsAndNothingElse() throws IOException {
    String bom = Files.readString(Path.of("launcher/bom/target/bom.xml"));
    Set<String> expected = new HashSet<>(Published.artifacts(Path.of("")));
    expected.removeIf(line -> line.endsWith("-parent") || line.endsWith(" gaugeway-bundles"));

    assertThat(
            Pattern.compile("<artifactId>(.*?)</artifactId>\\s*<version>0.1.0<")
                .matcher(bom)
                .results()
                .map(entry -> "artifact " + entry.group(1)))
        .hasSameElementsAs(expected);
    assertThat(bom).contains("<classifier>features</classifier>").doesNotContain("<parent>");
  }
}
