package io.gaugeway.cli;

import io.gaugeway.api.Access;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Quality;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.RunException;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.launcher.Gaugeway;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "dump",
    description = "Print what a battery answers, as a file that 'read' plays back.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "Example:", "  gaugeway dump launcher/packs/laptop-4s.yaml"})
final class DumpCommand extends BaseCommand {
  @Parameters(
      converter = PipeCopy.class,
      paramLabel = "TARGET",
      description = "A pack file, an I2C device, or a dump.")
  Path target = Path.of("");

  @Mixin SetOption set = new SetOption();
  @Mixin StateOption state = new StateOption();

  @Option(
      names = "--step",
      paramLabel = "TEXT",
      order = 2,
      description = "A step to play before reading. Repeatable.")
  List<String> steps = new ArrayList<>();

  @Override
  int execute(Gaugeway gaugeway) {
    DumpRecorder recorder = new DumpRecorder();
    PackDefinition definition =
        state
            .applyTo(set.applyTo(Target.definition(target)))
            .withAccess(Access.LOOK)
            .withTransportWrapper(recorder::wrap);
    Pack pack = gaugeway.add(steps.isEmpty() ? definition : definition.withSteps(steps));
    if (!pack.useTransport(bus -> bus instanceof I2cBus || bus instanceof DqLine)) {
      throw new InputException(
          target
              + ": only a battery on I2C or DQ can be dumped. For one of the kernel's, copy the"
              + " files of its folder: 'gaugeway read' takes the copy. For a serial board, save the"
              + " output of 'gaugeway read --format jsonl'.");
    }
    int status = steps.isEmpty() ? 0 : status(play(pack, Optional.empty()));
    // What the drivers ask here, the driver 'auto' will ask of the dump.
    String driver = pack.detect().keySet().stream().findFirst().orElseGet(() -> driverOf(pack));
    ReadOut readOut = pack.readOut();
    recorder.lines(driver).forEach(terminal()::out);
    return readOut.reading().quality() != Quality.GOOD
        ? program().report(new RunException(String.join(" ", readOut.warnings())))
        : status;
  }

  private static String driverOf(Pack pack) {
    return pack.status().parts().stream()
        .filter(part -> part.kind() == Kind.DRIVER)
        .map(PartInfo::type)
        .findFirst()
        .orElseThrow();
  }
}
