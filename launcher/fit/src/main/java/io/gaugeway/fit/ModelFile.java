package io.gaugeway.fit;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/** Writes a fitted model as the YAML that {@code cells.model} takes. */
final class ModelFile {
  private static final int FORMAT = 2;

  private final StringBuilder text = new StringBuilder();

  private ModelFile() {}

  static String of(Fit fit, List<String> comments) {
    Circuit circuit = fit.circuit;
    ModelFile file = new ModelFile();
    comments.stream()
        .flatMap(String::lines)
        .forEach(
            comment ->
                file.text.append("# ").append(comment.replaceAll("\\p{C}", " ")).append('\n'));
    file.put("format", FORMAT);
    file.put("nameplate-mah", fit.nameplateMah());
    file.put("capacity-mah", 1000 * circuit.capacityAh);
    file.put("nominal-mv", fit.nominalMv());
    file.put("full-mv", fit.fullMv());
    file.put("cutoff-mv", fit.cutoffMv());
    file.put("soc-percent", Circuit.SOC, 100, 4);
    // Rounding must not make two neighbours equal.
    double[] rising = circuit.ocvVolts.clone();
    for (int i = 1; i < rising.length; i++) {
      rising[i] = Math.max(rising[i], rising[i - 1] + 0.00011);
    }
    file.put("ocv-mv", rising, 1000, 5);
    file.put("hysteresis-mv", circuit.hysteresisVolts, 1000, 3);
    file.put("hysteresis-percent", 100 * circuit.hysteresisCharge);
    for (int table = 0; table < circuit.ohms.length; table++) {
      file.put("r" + table + "-milliohm", circuit.ohms[table], 1000, 3);
    }
    for (int k = 0; k < 2; k++) {
      file.put("tau" + (k + 1) + "-s", circuit.tauSeconds[k]);
      file.put("lag" + (k + 1) + "-s", circuit.lagSeconds[k]);
    }
    file.put("r0-activation-k", circuit.activationKelvin[0]);
    file.put("rc-activation-k", circuit.activationKelvin[1]);
    file.put("lag-activation-k", circuit.activationKelvin[2]);
    file.put("empty-activation-k", circuit.activationKelvin[3]);
    file.put("heat-capacity-j-per-k", fit.thermal.joulesPerKelvin);
    file.put("cooling-w-per-k", fit.thermal.wattsPerKelvin);
    return file.text.toString();
  }

  private void put(String key, double value) {
    text.append(key).append(": ").append(rounded(value, 4)).append('\n');
  }

  private void put(String key, double[] table, double factor, int digits) {
    text.append(key)
        .append(": ")
        .append(
            Arrays.stream(table)
                .mapToObj(value -> rounded(value * factor, digits))
                .collect(joining(", ", "[", "]\n")));
  }

  static String rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }
}
