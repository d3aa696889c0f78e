package io.gaugeway.runtime.spec;

import io.gaugeway.api.Kind;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a pack file says about one part.
 *
 * @param kind the part's place in the chain
 * @param type the part's type
 * @param values its keys, with {@code type} among them
 */
public record Section(Kind kind, String type, Node.Mapping values) {
  /** Reads a map with a type, or a type alone. A type that is left out is the empty string. */
  public static Section of(Kind kind, Node node) {
    Node.Mapping values = asMapping(node, kind.key());
    return new Section(
        kind,
        values.entries().get("type") instanceof Node.Scalar type
            ? type.text().strip().toLowerCase(Locale.ROOT)
            : "",
        values);
  }

  /** Returns this section, with the type of another if it has none. */
  public Section orTypeOf(@Nullable Section fallback) {
    if (!type.isEmpty()) {
      return this;
    }
    if (fallback == null) {
      throw origin()
          .problem(
              kind.key() + " has no type. Add 'type: NAME'; 'gaugeway parts' lists the names.");
    }
    return of(kind, values.with("type", new Node.Scalar(fallback.type, origin())));
  }

  static Node.Mapping asMapping(Node node, String name) {
    return node instanceof Node.Scalar
        ? Node.Mapping.empty(node.origin()).with("type", node)
        : Node.Mapping.of(node, name);
  }

  /** Returns where the type was written. */
  public Origin origin() {
    return values.entries().getOrDefault("type", values).origin();
  }

  public boolean saysTheSameAs(Section other) {
    return values.content().equals(other.values.content());
  }
}
