package io.gaugeway.tests;

import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PartInfo;
import io.gaugeway.junit.PartContract;
import io.gaugeway.launcher.Gaugeway;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class PartContractsTest {
  /** The pack that a part is tried in, if not the laptop's. */
  private static final Map<String, String> HOMES =
      Map.of(
          "bq27510",
          Shared.HANDHELD,
          "direct",
          Shared.HANDHELD,
          "bq2012",
          Shared.DRILL,
          "nickel",
          Shared.DRILL);

  /** These need hardware or a host on the bus, and are tested with one. */
  private static final Set<String> ONLY_HARDWARE =
      Set.of("linux-i2c", "serial-dq", "iio", "bq769x0-sim");

  /** Each built-in part, in a pack that is as restless as it can be. */
  @TestFactory
  Stream<DynamicContainer> eachBuiltInPartKeepsItsContract(@TempDir Path folder)
      throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"), "time_s,voltage_V,current_A\n0,4.1,-1\n999,3.6,-2\n");

    List<PartInfo> parts;
    try (Gaugeway gaugeway = Gaugeway.start()) {
      parts = gaugeway.packs().parts();
    }
    return parts.stream()
        .filter(part -> !ONLY_HARDWARE.contains(part.type()))
        .map(
            part -> {
              PackDefinition pack =
                  Shared.pack(
                          HOMES.getOrDefault(part.type(), Shared.LAPTOP),
                          "cells.soc=80",
                          part.type().matches("bq2012|nickel")
                              ? "cells.health=90"
                              : "cells.spread=5",
                          "afe.sense-noise-uv=50",
                          "afe.cell-noise-mv=2")
                      .with(part.kind().key() + ".type", part.type());
              return DynamicContainer.dynamicContainer(
                  part.type(),
                  PartContract.of(
                          part.kind(),
                          switch (part.type()) {
                            case "replay" -> pack.with("afe.logs", log.toString());
                            case "bq769x0", "bq29312" -> pack.with("afe.device", "simulated");
                            default -> pack;
                          })
                      .tests());
            });
  }
}
