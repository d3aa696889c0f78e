package io.gaugeway.gauge.firmware;

import io.gaugeway.api.part.PartContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A fault that lasts from its cause until its own recovery, and tells of both. */
public final class Latch {
  private final String name;
  private final PartContext context;
  private final Timer timer = new Timer();
  private boolean set;

  public Latch(String name, PartContext context) {
    this.name = name;
    this.context = context;
  }

  /** Sets the fault once its cause has held for a delay, or else clears it on recovery. */
  public void update(boolean cause, double sampleSeconds, double delaySeconds, boolean recovered) {
    update(timer.count(cause, sampleSeconds) >= delaySeconds, recovered);
  }

  public void update(boolean cause, boolean recovered) {
    boolean next = cause || (set && !recovered);
    if (next != set) {
      context.notice(next ? name : name + " is over");
    }
    set = next;
  }

  public boolean isSet() {
    return set;
  }

  /** Returns a new list of the names of those that are set. */
  public static List<String> namesOfSet(List<Latch> latches) {
    return latches.stream()
        .filter(Latch::isSet)
        .map(latch -> latch.name)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  public void state(State state) {
    timer.state(state);
    set = state.flag(set);
  }
}
