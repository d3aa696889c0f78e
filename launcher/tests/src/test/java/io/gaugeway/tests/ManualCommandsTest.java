package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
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
  private static final Pattern SERVER =
      Pattern.compile("--(http|nut|modbus|usbip|bus|mqtt|output) ");
  private static final Pattern REAL_AFE = Pattern.compile("(?m)^afe:");
  private static final Pattern HARDWARE_PACK = Pattern.compile("launcher/packs/hardware-\\S+");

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
      if (command.contains("--deploy deploy")) {
        Path deploy = Files.createDirectories(folder.resolve("deploy"));
        Jars.put(Jars.ownPart(folder, text -> text), deploy.resolve("long-lead.jar"));
      }
      Cli run = Cli.run(Manual.words(withoutHardware(brief(command))).map(this::located).toArray());
      assertThat(run.status()).as("%s%n%s", command, run.err()).isZero();
    }
  }

  /** Gives each server a free port, and a second to run. */
  private static String brief(String command) throws IOException {
    String local =
        command
            .replaceAll("(--(?:http|nut|modbus|usbip|bus) |\\.port=)\\d+", "$10")
            .replace("mqtt://localhost", "mqtt://127.0.0.1:" + LocalMachine.freePort());
    return SERVER.matcher(local).find() && !local.contains("--for ") ? local + " --for 1s" : local;
  }

  /** Simulates a real AFE's chip, and puts a simulated battery in the place of a real one. */
  private static String withoutHardware(String command) {
    Matcher pack = HARDWARE_PACK.matcher(command);
    if (!pack.find() || command.contains("afe.device=simulated")) {
      return command;
    }
    return REAL_AFE.matcher(Manual.read(Path.of(pack.group()))).find()
        ? command + " --set afe.device=simulated"
        : pack.replaceAll(ExamplePacks.LAPTOP);
  }

  private String located(String word) {
    if (word.matches("n?\\d+c-(slow-\\w+|dynamic|highway)\\.csv(\\.gz)?")) {
      return Prerequisites.data("a123-26650/" + word).toString();
    }
    if (word.matches("[\\w-]+\\.csv(\\.gz)?")) {
      return Prerequisites.log(
              word.equals("discharge.csv") ? "new-1-discharge" : word.replaceFirst("\\..*", ""))
          .toString();
    }
    int name = word.indexOf('=') + 1;
    return word.matches("state|deploy|[^/]+\\.(yaml|svg)")
        ? word.substring(0, name) + folder.resolve(word.substring(name))
        : word;
  }
}
