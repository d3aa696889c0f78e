package io.gaugeway.gauge.firmware;

import io.gaugeway.api.part.PartContext;
import java.util.List;

/** Gives each warning once for as long as it holds, however often the pack is checked. */
public final class Warnings {
  private List<String> told = List.of();

  /** Takes all that hold now, and sends the new ones as notices. */
  public void tell(List<String> warnings, PartContext context) {
    for (String warning : warnings) {
      if (!told.contains(warning)) {
        context.notice("Warning: " + warning);
      }
    }
    told = warnings;
  }
}
