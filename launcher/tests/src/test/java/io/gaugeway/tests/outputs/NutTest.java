package io.gaugeway.tests.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Program;
import java.nio.file.Path;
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

  @Test
  void upscListsEachPacksVariables() throws Exception {
    gateway.run(ExamplePacks.laptop());
    gateway.run(ExamplePacks.pack(ExamplePacks.DRILL));
    gateway.runNasty();
    String server = "127.0.0.1:" + LocalMachine.port(gateway.serve("nut"));
    Path upsc = Prerequisites.program("upsc");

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
}
