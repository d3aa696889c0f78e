package io.gaugeway.runtime.scenario;

import io.gaugeway.api.Quality;
import io.gaugeway.api.part.CellsRating;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What one line of a scenario asks for. */
sealed interface Step {
  /** A step that takes pack time. */
  sealed interface Timed extends Step {}

  /** What drives the current. */
  enum Mode {
    DISCHARGE,
    CHARGE,
    HOLD,
    SMART_CHARGE,
    REST
  }

  /** The units of a load or a limit. */
  enum Unit {
    AMPS,
    C_RATE,
    WATTS,
    VOLTS
  }

  /** A size, never negative. */
  record Amount(double value, Unit unit) {
    double amps(CellsRating cells) {
      return unit == Unit.C_RATE ? value * cells.capacityMah() / 1000 : value;
    }
  }

  /**
   * A load, a charger or a rest. It ends at the first of its limits.
   *
   * @param at its current, power or voltage. For a smart charger, the most that it has, or zero for
   *     no limit.
   * @param seconds its time limit, or {@link #NO_LIMIT}
   * @param until the voltage to reach or the current to fall to
   * @param toTheEnd whether it ends at empty or full
   */
  record Load(Mode mode, Amount at, long seconds, @Nullable Amount until, boolean toTheEnd)
      implements Timed {}

  long NO_LIMIT = Long.MAX_VALUE;

  /** The current of a measured log. */
  record Follow(Path file) implements Timed {}

  /** A change to the pack. */
  record Change(String key, String value) implements Step {}

  /** A fault that lasts so many seconds while the scenario goes on. Zero clears it. */
  record Inject(String fault, long seconds) implements Step {}

  /** Something is expected of a value that {@code read} shows. */
  sealed interface ExpectValue extends Step {
    String key();

    /** Returns the value's unit, in which its key ends. */
    default String unit() {
      return unitOf(key());
    }

    static String unitOf(String key) {
      return key.substring(key.lastIndexOf('_') + 1);
    }
  }

  /** A number must lie within limits, which count as within. */
  record ExpectRange(String key, double low, double high) implements ExpectValue {}

  /** A value must be as written. */
  record ExpectText(String key, String text) implements ExpectValue {}

  /** A flag must be set, or not. */
  record ExpectFlag(String flag, boolean set) implements Step {}

  /** The reading must have a quality. */
  record ExpectQuality(Quality quality) implements Step {}

  /** A raw transfer in the transport's own notation. */
  record Transfer() implements Step {}

  /** The end of a repeat, which goes back to its first line until it has been passed so often. */
  record RepeatEnd(int firstLine, int times) implements Step {}
}
