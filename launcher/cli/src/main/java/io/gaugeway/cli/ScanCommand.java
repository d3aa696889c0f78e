package io.gaugeway.cli;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Access;
import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import io.gaugeway.api.part.Detection;
import io.gaugeway.launcher.Gaugeway;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "scan",
    description = "List what there is to read, or the chips on one device.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  gaugeway scan"})
final class ScanCommand extends BaseCommand {
  @Parameters(
      paramLabel = "DEVICE",
      arity = "0..1",
      description = "An I2C or serial device, a folder of /sys/class/power_supply, or a dump.")
  @Nullable Path device;

  @Override
  Gaugeway start() {
    return Gaugeway.startFor(List.of());
  }

  @Override
  int execute(Gaugeway gaugeway) {
    if (device != null) {
      return printChips(gaugeway, device);
    }
    KernelDevices kernel = KernelDevices.local();
    list(
        "I2C adapters (gaugeway scan DEVICE looks for chips on one):",
        kernel.adapters(),
        "None. If there is one, load its device: sudo modprobe i2c-dev");
    list("The kernel's batteries (gaugeway read FOLDER reads one):", kernel.batteries(), "None.");
    return 0;
  }

  private void list(String heading, List<KernelDevices.Device> devices, String ifNone) {
    terminal().out(heading);
    devices.forEach(one -> terminal().out(("  " + one.path() + "  " + one.name()).stripTrailing()));
    if (devices.isEmpty()) {
      terminal().out("  " + ifNone);
    }
  }

  /** All that it prints is YAML, so that the output for one chip is a pack file. */
  private int printChips(Gaugeway gaugeway, Path path) {
    Target target =
        Target.of(path)
            .orElseThrow(
                () ->
                    new InputException(
                        path
                            + (Files.exists(path)
                                ? ": it is no I2C or serial device, and no dump."
                                : ": it does not exist.")
                            + " 'gaugeway scan' lists what there is to read."));
    Map<String, Detection> chips =
        Target.add(gaugeway, target.definition().withAccess(Access.LOOK)).detect();
    List<String> held = target.heldAddresses();
    held.forEach(sentence -> terminal().out("# " + sentence));
    chips.forEach(
        (type, chip) -> {
          if (chips.size() > 1) {
            terminal().out("---");
          }
          terminal().out("# " + chip.chip().replaceAll("\\p{Cntrl}", " "));
          terminal().out("id: " + (chips.size() > 1 ? type : target.id()));
          terminal().out(target.transportLine());
          terminal().out(driverLine(type, chip));
        });
    return chips.isEmpty()
        ? program()
            .report(
                new RunException(
                    "No chip that a driver knows answers on "
                        + path
                        + (held.isEmpty()
                            ? ". Check the wiring, and that the battery is awake."
                            : ", at the addresses that the kernel leaves free.")))
        : 0;
  }

  private static String driverLine(String type, Detection chip) {
    return new TreeMap<>(chip.settings())
        .entrySet().stream()
            .map(entry -> ", " + entry.getKey() + ": " + entry.getValue())
            .collect(joining("", "driver: {type: " + type, "}"));
  }
}
