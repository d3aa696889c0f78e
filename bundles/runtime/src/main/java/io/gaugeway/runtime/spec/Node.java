package io.gaugeway.runtime.spec;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A value in a YAML file. A map's value has the origin of its key. */
public sealed interface Node {
  Origin origin();

  /** Returns the content as strings, lists and maps, for comparing it wherever it was written. */
  Object content();

  /** A single value, as it was written. */
  record Scalar(String text, Origin origin) implements Node {
    @Override
    public Object content() {
      return text;
    }
  }

  /** A list. */
  record Sequence(List<Node> items, Origin origin) implements Node {
    @Override
    public Object content() {
      return items.stream().map(Node::content).toList();
    }
  }

  /**
   * A map, with its keys in lower case.
   *
   * @param inherited keys that were written for another type of part, and may not suit this one
   */
  record Mapping(Map<String, Node> entries, Set<String> inherited, Origin origin) implements Node {
    public static Mapping empty(Origin origin) {
      return new Mapping(Map.of(), Set.of(), origin);
    }

    /** Returns a node as a map. A key with nothing after it is an empty map. */
    public static Mapping of(Node node, String name) {
      if (node instanceof Mapping mapping) {
        return mapping;
      }
      if (node.content().equals("")) {
        return empty(node.origin());
      }
      throw node.origin()
          .problem(name + " must be a map of 'key: value' entries, with a space after each colon.");
    }

    @Override
    public Object content() {
      Map<String, Object> content = new TreeMap<>();
      entries.forEach((key, value) -> content.put(key, value.content()));
      return content;
    }

    /** Returns this map with each key marked as inherited, also in the maps within it. */
    Mapping allInherited() {
      Map<String, Node> marked = new LinkedHashMap<>(entries);
      marked.replaceAll(
          (key, value) -> value instanceof Mapping inner ? inner.allInherited() : value);
      return new Mapping(marked, entries.keySet(), origin);
    }

    /** Returns this map with one entry put in, or taken out if the value is null. */
    public Mapping with(String key, @Nullable Node value) {
      Map<String, Node> changed = new LinkedHashMap<>(entries);
      changed.compute(key, (unused, old) -> value);
      Set<String> stillInherited = new HashSet<>(inherited);
      stillInherited.remove(key);
      return new Mapping(changed, stillInherited, origin);
    }
  }
}
