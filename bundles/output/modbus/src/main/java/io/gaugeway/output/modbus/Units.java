package io.gaugeway.output.modbus;

import io.gaugeway.api.part.Settings;
import io.gaugeway.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Which pack has which unit number. A number that has been given never goes to another pack.
 * Thread-safe.
 */
final class Units {
  static final String SETTING = "units";

  /** Modbus reserves the numbers above this. */
  private static final int MOST = 247;

  private static final String UNUSED = "-";

  private final List<String> ids = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final boolean listed;
  private final Consumer<String> messages;

  Units(Settings settings, Consumer<String> messages) {
    this.messages = messages;
    listed = settings.has(SETTING);
    if (!listed) {
      return;
    }
    ids.addAll(Arrays.stream(settings.text(SETTING).split(",", -1)).map(String::strip).toList());
    if (ids.size() > MOST) {
      throw settings.problem(SETTING, "Modbus has " + MOST + " units. Use a second port for more.");
    }
    for (String id : ids) {
      if (!id.matches("[\\w.-]+")) {
        throw settings.problem(
            SETTING,
            Names.quoted(id)
                + " is no pack's id. Write it like 'shed, -, garage', with '-' for an unused number.");
      }
      if (!id.equals(UNUSED) && ids.indexOf(id) != ids.lastIndexOf(id)) {
        throw settings.problem(SETTING, Names.quoted(id) + " is there twice. Give it one unit.");
      }
    }
  }

  /** Gives a new pack the next number, unless the units are listed, and tells the user. */
  synchronized void admit(String id) {
    if (!seen.add(id)) {
      return;
    }
    if (!listed && ids.size() < MOST) {
      ids.add(id);
    }
    int unit = ids.indexOf(id) + 1;
    if (unit == 0) {
      messages.accept(
          "Modbus does not serve "
              + id
              + (listed ? ": add it to 'units'." : ": all " + MOST + " units are taken."));
    } else {
      boolean byArrival = !listed && unit == 2;
      messages.accept(
          "Modbus unit "
              + unit
              + " is "
              + id
              + (byArrival
                  ? ". Set 'units' to keep the numbers if packs start in another order."
                  : "."));
    }
  }

  /** Returns the id of the pack that has this number, whether or not it is there now. */
  synchronized Optional<String> packOf(int unit) {
    return unit >= 1 && unit <= ids.size()
        ? Optional.of(ids.get(unit - 1)).filter(id -> !id.equals(UNUSED))
        : Optional.empty();
  }
}
