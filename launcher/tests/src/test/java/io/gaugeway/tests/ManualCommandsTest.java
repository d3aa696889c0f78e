package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each page's commands in their order. A simulated pack stands in for the real one, a measured
 * log for the reader's own, and a server gets a free port and a second to run.
 */
class ManualCommandsTest {
  private static final Pattern COMMAND = Pattern.compile("(?m)^ *(?:\\$ )?\\./gaugeway ([^#\\n]+)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  @TempDir Path folder;

  static Stream<Path> pages() {
    return Manual.pages().stream().filter(page -> COMMAND.matcher(Manual.read(page)).find());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachCommandSucceeds(Path page) throws IOException {
    List<String> commands =
        COMMAND.matcher(Files.readString(page)).results().map(command -> command.group(1)).toList();
    assertThat(commands).isNotEmpty();
    for (String command : commands) {
      String local =
          command
              .replace("launcher/packs/hardware-sbs.yaml", Shared.LAPTOP)
              .replaceAll("(--(?:http|nut|usbip)) \\d+", "$1 0 --for 1s")
              .replace("mqtt://localhost", "mqtt://127.0.0.1:" + Shared.freePort() + " --for 1s");
      Cli run =
          Cli.run(
              WORD.matcher(local)
                  .results()
                  .map(word -> word.group(1) != null ? word.group(1) : located(word.group()))
                  .toArray());
      assertThat(run.status()).as("%s%n%s", command, run.err()).isZero();
    }
  }

  private String located(String word) {
    if (word.matches("[\\w-]+\\.csv(\\.gz)?")) {
      return Shared.log(
              word.equals("discharge.csv") ? "new-1-discharge" : word.replaceFirst("\\..*", ""))
          .toString();
    }
    int name = word.indexOf('=') + 1;
    return word.matches("[^/]+\\.(yaml|svg)")
        ? word.substring(0, name) + folder.resolve(word.substring(name))
        : word;
  }
}
