package io.gaugeway.thermistor.at103;

import io.gaugeway.api.Kind;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.part.Thermistor;
import java.util.Arrays;
import org.osgi.service.component.annotations.Component;

/** Makes the thermistor for which TI's gauges are set up by default. */
@Component
@PartType(kind = Kind.THERMISTOR, type = "103at")
public final class Semitec103AtFactory implements PartFactory {
  private static final int FIRST_CELSIUS = -50;
  private static final int STEP_CELSIUS = 5;
  // spotless:off
  private static final double[] OHMS = {
    329_500, 247_700, 188_500, 144_100, 111_300, 86_430, 67_770, 53_410, 42_470, 33_900, // -50 to -5 °C
    27_280, 22_050, 17_960, 14_690, 12_090, 10_000, 8313, 6940, 5827, 4911, // 0 to 45 °C
    4160, 3536, 3020, 2588, 2228, 1924, 1668, 1451, 1266, 1108, // 50 to 95 °C
    973.1, 857.2, 757.6, // 100 to 110 °C
  };
  // spotless:on

  @Override
  public String description() {
    return "Semitec 103AT, 10 kΩ at 25 °C, from its maker's table";
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    double[] celsius = new double[OHMS.length];
    Arrays.setAll(celsius, i -> FIRST_CELSIUS + STEP_CELSIUS * i);
    return Thermistor.through(celsius, OHMS);
  }
}
