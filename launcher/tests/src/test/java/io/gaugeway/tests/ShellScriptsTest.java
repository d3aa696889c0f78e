package io.gaugeway.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lints each shell script of the project. */
class ShellScriptsTest {
  private static final Pattern SCRIPT_NAME = Pattern.compile("[^.]+(\\.sh)?");
  private static final Pattern SHEBANG = Pattern.compile("#!.*\\b(ba)?sh\\b");

  @Test
  void shellcheckFindsNothing(@TempDir Path folder) throws Exception {
    Path shellcheck = Prerequisites.program("shellcheck");
    List<Path> scripts =
        Stream.of("gaugeway", ".ci", "bundles", "features", "launcher")
            .flatMap(place -> Manual.files(place, "").stream())
            .filter(file -> SCRIPT_NAME.matcher(file.getFileName().toString()).matches())
            .filter(ShellScriptsTest::startsAsAScript)
            .toList();
    assertThat(scripts).contains(Path.of("gaugeway"), Path.of(".ci/run"));

    Object[] command = Stream.concat(Stream.of(shellcheck), scripts.stream()).toArray();
    assertThat(Program.output(folder, command)).isEmpty();
  }

  private static boolean startsAsAScript(Path file) {
    try {
      return SHEBANG.matcher(Files.readString(file, ISO_8859_1)).lookingAt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
