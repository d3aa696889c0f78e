package io.gaugeway.tests.starting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.Kind;
import io.gaugeway.junit.PartContract;
import io.gaugeway.testkit.BuiltBundles;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The contract judges the code that was just compiled. The example own-part runs all of it in a
 * real build.
 */
class PartContractTest {
  @TempDir Path target;
  @TempDir Path scratch;

  private void compile(UnaryOperator<String> edit) throws IOException {
    try (ZipFile jar = new ZipFile(Jars.ownPart(scratch, edit).toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()) {
          Path file = target.resolve("classes").resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(jar.getInputStream(entry), file);
        }
      }
    }
  }

  private Path packageAt(Instant time) throws IOException {
    Path jar = Files.copy(Jars.ownPart(scratch, text -> text), target.resolve("long-lead.jar"));
    return Files.setLastModifiedTime(jar, FileTime.from(time));
  }

  private static void runFirstTest(Path bundles) throws Throwable {
    PartContract.of(Kind.THERMISTOR, ExamplePacks.laptop().with("thermistor.type", "long-lead"))
        .withBundlesIn(bundles)
        .tests()
        .findFirst()
        .orElseThrow()
        .getExecutable()
        .execute();
  }

  @Test
  void aFreshBuildNeedsNoJar() throws Throwable {
    compile(text -> text);

    runFirstTest(target);

    assertThat(target).isDirectoryNotContaining("glob:**.jar");
  }

  @Test
  void theLastBuildsJarHidesNoNewMistake() throws IOException {
    packageAt(Instant.EPOCH);
    compile(text -> text.replace("A 10 kOhm thermistor behind a resistive lead", ""));

    assertThatThrownBy(() -> runFirstTest(target)).hasMessageContaining("needs a description");
  }

  @Test
  void aJarThatIsNewerThanTheClassesIsTaken() throws IOException {
    compile(text -> text);
    Path jar = packageAt(Instant.now().plusSeconds(60));

    assertThat(BuiltBundles.in(target.resolve("classes"), scratch)).containsExactly(jar);
  }

  @Test
  void withNoBundleItSaysWhatToDo() {
    assertThatThrownBy(() -> runFirstTest(target.resolve("deploy")))
        .hasMessageContainingAll("deploy: there is no bundle here", "withBundleOf");
  }
}
