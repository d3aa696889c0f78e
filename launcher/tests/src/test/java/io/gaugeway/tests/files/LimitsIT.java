package io.gaugeway.tests.files;

import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Past a limit, the packaged program gives one short message, in a heap of 256 MiB. */
class LimitsIT {
  private static String content(String name) {
    return switch (name) {
      case "nothing" -> "";
      case "no current" -> "time_s,voltage_V\n0,4.1\n1,4.0\n";
      case "a long line" -> "x".repeat(50_000_000);
      case "many lines" -> "x\n".repeat(1_000_000);
      case "brackets" -> "[".repeat(100_000);
      case "an alias bomb" ->
          IntStream.range(0, 12)
              .mapToObj(i -> "k%d: &a%d [%s]".formatted(i + 1, i + 1, ("*a" + i + ", ").repeat(9)))
              .collect(joining("\n", "k0: &a0 x\n", ""));
      default -> throw new IllegalArgumentException(name);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "log \"$1\", nothing, the log is empty",
    "log \"$1\", no current, no column holds the current",
    "log \"$1\", a long line, longer than 1 MiB",
    "check \"$1\", nothing, the file is empty",
    "check \"$1\", a long line, larger than 1 MiB",
    "check \"$1\", brackets, deeper than 32 levels",
    "check \"$1\", an alias bomb, aliases written out",
    "bus " + LAPTOP + " <\"$1\", a long line, larger than 8 MiB"
  })
  void isRefused(String command, String content, String message, @TempDir Path folder)
      throws Exception {
    try (Program program =
        Program.start(
            folder,
            Map.of("GAUGEWAY_JAVA_OPTS", "-Xmx256m"),
            "/bin/sh",
            "-c",
            "exec sh launcher/cli/target/gaugeway/bin/gaugeway " + command,
            "sh",
            Files.writeString(folder.resolve("input"), content(content)))) {
      assertThat(program.status()).as(program.err()).isEqualTo(2);
      assertThat(program.out()).isEmpty();
      assertThat(program.err()).contains(message).hasLineCount(1).hasSizeLessThan(300);
    }
  }
}
