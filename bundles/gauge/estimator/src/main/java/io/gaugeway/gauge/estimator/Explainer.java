package io.gaugeway.gauge.estimator;

import io.gaugeway.gauge.firmware.SbsExplainer;
import io.gaugeway.gauge.firmware.SbsUnit;
import org.jspecify.annotations.Nullable;

/** Explains exchanges for a trace, by {@link Command}. The gauge has no seal. */
final class Explainer extends SbsExplainer {
  private final Estimator gauge;
  private final HostSettings host;

  Explainer(Estimator gauge, HostSettings host) {
    this.gauge = gauge;
    this.host = host;
  }

  @Override
  protected @Nullable Row row(int code) {
    Command command = Command.of(code);
    if (command == null) {
      return null;
    }
    SbsUnit unit =
        switch (command) {
          case CELL_VOLTAGE -> SbsUnit.UNSCALED_MV;
          case STATE_OF_HEALTH -> SbsUnit.PERCENT;
          case SCALED_CHARGING_CURRENT -> SbsUnit.CURRENT;
          case SCALED_CHARGING_VOLTAGE -> SbsUnit.VOLTAGE;
          default -> command.access == Command.Access.BLOCK ? SbsUnit.BLOCK : SbsUnit.of(code);
        };
    String cell = command == Command.CELL_VOLTAGE ? Integer.toString(command.code - code + 1) : "";
    return new Row(
        nameOf(command) + cell,
        unit,
        command.access == Command.Access.READ_WRITE ? WORD_BYTES : 0,
        false,
        false);
  }

  @Override
  protected SbsUnit.Scales scales() {
    Scale scale = gauge.scale();
    return new SbsUnit.Scales(
        Math.round(scale.mvPerCount()), Math.round(scale.maPerCount()), host.wantsEnergy());
  }
}
