package io.gaugeway.tests.outputs;

import static io.gaugeway.tests.Shared.await;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.tests.Program;
import io.gaugeway.tests.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NutTest {
  @TempDir Path folder;
  private final Gateway gateway = new Gateway();

  @AfterEach
  void close() {
    gateway.close();
  }

  private String ask(String line) throws IOException {
    return gateway.exchange(line + "\nLOGOUT\n").replace("\nOK Goodbye\n", "");
  }

  @Test
  void upscListsEachPacksVariables() throws Exception {
    gateway.run(Shared.laptop());
    gateway.run(Shared.pack(Shared.DRILL));
    gateway.runNasty();
    String server = "127.0.0.1:" + Shared.port(gateway.serve("nut"));
    Path upsc = Shared.program("upsc");

    assertThat(Program.output(folder, upsc, "-l", server))
        .isEqualTo("drill-6s\nlaptop-4s\nnasty\n");
    assertThat(Program.output(folder, upsc, "laptop-4s@" + server).lines())
        .contains(
            "battery.charge: 100",
            "battery.voltage: 16.696",
            "battery.capacity: 5.8",
            "device.model: GW-4S",
            "ups.status: OL",
            "device.description: Gaugeway pack (simulated)");
    assertThat(Program.output(folder, upsc, "drill-6s@" + server))
        .contains("battery.charge: 100")
        .doesNotContain("voltage");
    assertThat(Program.output(folder, upsc, "nasty@" + server).lines())
        .contains(
            "device.model: <script>\"", "battery.current: -1.01", "ups.status: OB DISCHRG LB");
  }

  @Test
  void aSimulatedPackShutsNoOneDownUnlessAskedTo() throws Exception {
    gateway.run(Shared.laptop("cells.soc=9")).steer("Discharge at 0.1 A for 1 hour");
    gateway.serve("nut");
    await("it discharges", () -> ask("GET VAR laptop-4s ups.status").contains("DISCHRG"));
    assertThat(ask("GET VAR laptop-4s ups.status"))
        .isEqualTo("VAR laptop-4s ups.status \"OL DISCHRG\"");

    gateway.serve("nut", "shutdown", "all");
    assertThat(ask("get var \"laptop-4s\" ups.status\r"))
        .isEqualTo("VAR laptop-4s ups.status \"OB DISCHRG LB\"");
  }

  @Test
  void eachMistakeHasItsError() throws Exception {
    Pack pack = gateway.run(Shared.laptop());
    gateway.serve("nut");
    assertThat(
            ask("STARTTLS\nLIST VAR none\nGET VAR laptop-4s none\nGET\nFSD laptop-4s\nREBOOT")
                .lines())
        .containsExactly(
            "ERR FEATURE-NOT-CONFIGURED",
            "ERR UNKNOWN-UPS",
            "ERR VAR-NOT-SUPPORTED",
            "ERR INVALID-ARGUMENT",
            "ERR ACCESS-DENIED",
            "ERR UNKNOWN-COMMAND");
    assertThat(gateway.exchange("x".repeat(600))).isEmpty();

    pack.steer("Inject bus-nack");
    await("it is stale", () -> ask("LIST VAR laptop-4s").equals("ERR DATA-STALE"));
  }

  @Test
  void anyLineIsAnswered() throws Exception {
    gateway.run(Shared.laptop());
    gateway.serve("nut");
    String[] words = {
      "LIST",
      "GET",
      "GET VAR",
      "GET TYPE",
      "VAR",
      "UPS",
      "DESC",
      "LOGIN",
      "laptop-4s",
      "ups.status",
      "\"",
      "\"\"",
      "\\",
      "\0",
      "é",
      "\r",
      "\034",
      "\t"
    };
    Random random = new Random(9);
    for (int i = 0; i < 100; i++) {
      String lines =
          Stream.generate(
                  () ->
                      random
                          .ints(1 + random.nextInt(4), 0, words.length)
                          .mapToObj(word -> words[word])
                          .collect(joining(" ")))
              .limit(30)
              .collect(joining("\n"));
      assertThat(gateway.exchange(lines + "\nLOGOUT\n")).as(lines).endsWith("OK Goodbye\n");
    }
  }
}
