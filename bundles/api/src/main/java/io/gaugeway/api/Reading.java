package io.gaugeway.api;

import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A battery's values at one moment. A value that the chip does not report is empty, never zero.
 * Immutable.
 */
public final class Reading {
  private static final double[] TENS = {1, 10, 100};
  private static final Field[] FIELDS = Field.values();
  private final String pack;
  private final long timeSeconds;
  private final @Nullable Instant time;
  private final Source source;
  private final Quality quality;

  /** By each field's ordinal, with NaN for what is empty. */
  private final double[] values;

  private final List<Integer> cellsMv;
  private final List<String> flags;

  private Reading(Builder builder, String pack, long timeSeconds, Source source, Quality quality) {
    this.pack = pack;
    this.timeSeconds = timeSeconds;
    this.time = builder.time;
    this.source = source;
    this.quality = quality;
    this.values = builder.values.clone();
    this.cellsMv = builder.cellsMv;
    this.flags = builder.flags;
  }

  /** Returns a builder with no values. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder with this reading's values. */
  public Builder toBuilder() {
    Builder builder = builder().cellsMv(cellsMv).flags(flags);
    builder.time = time;
    System.arraycopy(values, 0, builder.values, 0, values.length);
    return builder;
  }

  /** Returns the pack's id. */
  public String pack() {
    return pack;
  }

  /** Returns the time on the pack's own clock. */
  public long timeSeconds() {
    return timeSeconds;
  }

  /**
   * Returns the time of day, if the pack runs in real time and the machine's clock can be believed.
   *
   * @since 1.1
   */
  public Optional<Instant> time() {
    return Optional.ofNullable(time);
  }

  public Source source() {
    return source;
  }

  public Quality quality() {
    return quality;
  }

  /** Returns one number, if the battery reports it. */
  public OptionalDouble get(Field field) {
    double value = values[field.ordinal()];
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /**
   * Returns each series cell's voltage from the bottom up, or nothing if the chip does not report
   * them.
   */
  public List<Integer> cellsMv() {
    return cellsMv;
  }

  /**
   * Returns the names of the status flags that are set, as the chip's specification spells them.
   */
  public List<String> flags() {
    return flags;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reading reading
        && timeSeconds == reading.timeSeconds
        && Objects.equals(time, reading.time)
        && pack.equals(reading.pack)
        && source == reading.source
        && quality == reading.quality
        && Arrays.equals(values, reading.values)
        && cellsMv.equals(reading.cellsMv)
        && flags.equals(reading.flags);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        pack, timeSeconds, time, source, quality, Arrays.hashCode(values), cellsMv, flags);
  }

  @Override
  public String toString() {
    Map<Field, Double> present = new EnumMap<>(Field.class);
    for (Field field : FIELDS) {
      get(field).ifPresent(value -> present.put(field, value));
    }
    return "Reading"
        + List.of(pack, timeSeconds, source, quality, present, cellsMv, flags)
        + (time == null ? "" : " at " + time);
  }

  /** Collects a reading's values. Not thread-safe. */
  public static final class Builder {
    private final double[] values = new double[FIELDS.length];
    private List<Integer> cellsMv = List.of();
    private List<String> flags = List.of();
    private @Nullable Instant time;

    private Builder() {
      Arrays.fill(values, Double.NaN);
    }

    /** Sets a number, rounded to the field's decimal places. NaN leaves it empty. */
    public Builder set(Field field, double value) {
      double scale = TENS[field.decimals()];
      values[field.ordinal()] = Double.isNaN(value) ? value : Math.round(value * scale) / scale;
      return this;
    }

    public Builder cellsMv(List<Integer> cellsMv) {
      this.cellsMv = List.copyOf(cellsMv);
      return this;
    }

    public Builder flags(List<String> flags) {
      this.flags = List.copyOf(flags);
      return this;
    }

    /**
     * Sets or clears the time of day. The runtime does that, after the driver.
     *
     * @since 1.1
     */
    public Builder time(@Nullable Instant time) {
      this.time = time;
      return this;
    }

    public Reading build(String pack, long timeSeconds, Source source, Quality quality) {
      return new Reading(this, pack, timeSeconds, source, quality);
    }
  }
}
