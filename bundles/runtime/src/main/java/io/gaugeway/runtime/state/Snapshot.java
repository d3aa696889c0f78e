package io.gaugeway.runtime.state;

import io.gaugeway.api.Kind;
import io.gaugeway.runtime.chain.SavedPart;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a pack needs to resume.
 *
 * @param timeSeconds its clock
 * @param parts each part's own state
 * @param progress where its scenario stood, if it was under way
 */
public record Snapshot(long timeSeconds, Map<Kind, SavedPart> parts, Optional<Progress> progress) {
  /**
   * A scenario under way, with what its steps have done so far.
   *
   * @param fingerprint tells this scenario from others
   * @param place the player's place in it
   * @param changes the keys that it has set, in order
   * @param faults the pack time at which each injected fault ends
   */
  public record Progress(
      int fingerprint, List<Long> place, Map<String, String> changes, Map<String, Long> faults) {}
}
