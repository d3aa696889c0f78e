package io.gaugeway.driver.words;

import io.gaugeway.api.Flag;
import io.gaugeway.api.Severity;

/**
 * A bit of a status word.
 *
 * @param number its place, from 0
 * @param advice what to do while it is set, which makes it a finding; or the empty string
 */
public record StatusBit(int number, Flag flag, String advice) {
  public static StatusBit of(int number, String name, Severity severity, String meaning) {
    return new StatusBit(number, Flag.of(name, severity, meaning), "");
  }

  /** Describes a bit that a healthy battery has set most of the time. */
  public static StatusBit everyday(int number, String name, String meaning) {
    return new StatusBit(number, Flag.of(name, Severity.NOTE, meaning).asEveryday(), "");
  }

  public StatusBit withAdvice(String advice) {
    return new StatusBit(number, flag, advice);
  }

  public boolean isIn(int word) {
    return (word >> number & 1) != 0;
  }
}
