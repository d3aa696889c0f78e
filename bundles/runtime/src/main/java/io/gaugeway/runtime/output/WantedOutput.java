package io.gaugeway.runtime.output;

import io.gaugeway.runtime.spec.Node;
import io.gaugeway.runtime.spec.Origin;
import java.util.Locale;
import java.util.Map;

/** An output that is asked for: its type in lower case, and its settings as they were written. */
public record WantedOutput(String type, Node.Mapping settings) {
  static WantedOutput of(String type, Map<String, String> values) {
    String lowerCase = type.toLowerCase(Locale.ROOT);
    Origin origin = Origin.typed(lowerCase);
    Node.Mapping settings = Node.Mapping.empty(origin);
    for (Map.Entry<String, String> value : values.entrySet()) {
      settings =
          settings.with(
              value.getKey().toLowerCase(Locale.ROOT), new Node.Scalar(value.getValue(), origin));
    }
    return new WantedOutput(lowerCase, settings);
  }

  /** Returns whether both have the same type and settings, wherever those were written. */
  public boolean saysTheSameAs(WantedOutput other) {
    return type.equals(other.type) && settings.content().equals(other.settings.content());
  }
}
