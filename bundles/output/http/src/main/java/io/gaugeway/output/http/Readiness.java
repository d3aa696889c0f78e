package io.gaugeway.output.http;

import io.gaugeway.api.Packs;
import io.gaugeway.api.Quality;
import io.gaugeway.output.serving.Fleet;
import io.gaugeway.output.serving.Watched;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The answer to {@code /readyz}. Making it waits for no pack and no output.
 *
 * @param reasons a line for each pack that does not read good, and each output that is not up
 */
record Readiness(List<String> reasons) {
  private static final int OK = 200;
  private static final int SERVICE_UNAVAILABLE = 503;

  static Readiness of(Packs packs, Fleet fleet) {
    List<String> reasons = new ArrayList<>(packs.problems());
    for (Watched pack : fleet.all()) {
      Quality quality = pack.reading().quality();
      String subject = "pack " + pack.id() + ": ";
      if (quality != Quality.GOOD && reasons.stream().noneMatch(line -> line.startsWith(subject))) {
        reasons.add(subject + "its reading is " + quality.name().toLowerCase(Locale.ROOT));
      }
    }
    return new Readiness(reasons);
  }

  /** Returns the answer to {@code /healthz} with what is not up, if anything is not. */
  static Map<String, Object> withProblems(Map<String, Object> health, Packs packs) {
    Map<String, Object> view = new LinkedHashMap<>(health);
    List<String> problems = packs.problems();
    if (!problems.isEmpty()) {
      view.put("problems", problems);
    }
    return view;
  }

  Answer answer() {
    Map<String, Object> view = new LinkedHashMap<>();
    view.put("ready", reasons.isEmpty());
    view.put("reasons", reasons);
    return Answer.json(view).withStatus(reasons.isEmpty() ? OK : SERVICE_UNAVAILABLE);
  }
}
