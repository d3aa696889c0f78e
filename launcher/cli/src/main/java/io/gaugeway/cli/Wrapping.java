package io.gaugeway.cli;

import java.util.ArrayList;
import java.util.List;

/** Keeps text within 80 columns. */
final class Wrapping {
  static final int COLUMNS = 80;

  private Wrapping() {}

  /** Breaks a text between words. It follows the lead, and later lines are indented as far. */
  static List<String> wrap(String lead, String text) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(lead);
    for (String word : text.strip().split(" +", -1)) {
      if (line.length() > lead.length() && line.length() + word.length() > COLUMNS) {
        lines.add(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(lead.length()));
      }
      line.append(word).append(' ');
    }
    lines.add(line.toString().stripTrailing());
    return lines;
  }
}
