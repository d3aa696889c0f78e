package io.gaugeway.runtime.spec;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Kind;
import java.util.Locale;

/**
 * What a pack file says about one part.
 *
 * @param kind the part's place in the chain
 * @param type the part's type
 * @param values its keys, with {@code type} among them
 */
public record Section(Kind kind, String type, Node.Mapping values) {
  /** Reads a map with a type, or a type alone. */
  public static Section of(Kind kind, Node node) {
    Node.Mapping values = asMapping(node, kind.key());
    if (!(values.entries().get("type") instanceof Node.Scalar type) || type.text().isBlank()) {
      throw node.origin()
          .problem(
              kind.key() + " has no type. Add 'type: NAME'; 'gaugeway parts' lists the names.");
    }
    return new Section(kind, type.text().strip().toLowerCase(Locale.ROOT), values);
  }

  static Node.Mapping asMapping(Node node, String name) {
    return node instanceof Node.Scalar
        ? Node.Mapping.empty(node.origin()).with("type", node)
        : Node.Mapping.of(node, name);
  }

  /** Returns where the type was written. */
  public Origin origin() {
    return requireNonNull(values.entries().get("type")).origin();
  }

  public boolean saysTheSameAs(Section other) {
    return values.content().equals(other.values.content());
  }
}
