package io.gaugeway.log;

import java.util.List;

/**
 * What may hold a quantity.
 *
 * @param columns counted from 0. Mostly one; else cells whose sum is the voltage, or a charge
 *     current and a discharge current.
 * @param points what its name earns
 */
record Candidate(Quantity quantity, List<Integer> columns, int points) {
  Candidate(Quantity quantity, int column, int points) {
    this(quantity, List.of(column), points);
  }

  int column() {
    return columns.get(0);
  }

  boolean isSingle() {
    return columns.size() == 1;
  }
}
