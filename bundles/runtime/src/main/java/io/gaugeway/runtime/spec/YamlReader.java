package io.gaugeway.runtime.spec;

import io.gaugeway.text.Names;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link Node}s from the YAML parser's events, within limits far above real use. */
public final class YamlReader {
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final int MAX_DEPTH = 32;

  /** Counted with each alias written out. */
  private static final int MAX_VALUES = 200_000;

  private final Origin source;
  private final boolean hasLines;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;

  private record Anchored(Node node, int values) {}

  private YamlReader(String text, Origin source, boolean hasLines) {
    this.source = source;
    this.hasLines = hasLines;
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  /** Reads a file's bytes. */
  public static Node read(InputStream bytes, Origin source) throws IOException {
    return read(TextFiles.text(bytes, MAX_CHARACTERS), source);
  }

  /** Reads a file's text. */
  public static Node read(String text, Origin source) {
    return new YamlReader(text, source, true).document();
  }

  /** Reads one typed value: YAML if it is in brackets, and else the text as it is. */
  public static Node value(String text, Origin origin) {
    return text.startsWith("[") || text.startsWith("{")
        ? new YamlReader(text, origin, false).document()
        : new Node.Scalar(text, origin);
  }

  private Node document() {
    try {
      events.next();
      if (events.next().getEventId() == Event.ID.StreamEnd) {
        return new Node.Scalar("", at(Optional.empty()));
      }
      Event first = events.next();
      Node root = node(first, at(first.getStartMark()), 0);
      events.next();
      Event after = events.next();
      if (after.getEventId() != Event.ID.StreamEnd) {
        throw at(after.getStartMark())
            .problem("a second YAML document starts here. Put it into a file of its own.");
      }
      return root;
    } catch (MarkedYamlEngineException e) {
      String problem =
          e.getProblem().contains("TAB")
              ? "a tab cannot indent a line. Use spaces."
              : "this is not valid YAML: "
                  + e.getProblem()
                  + ". Check the brackets, quotes and indentation up to here.";
      throw at(e.getProblemMark()).problem(problem);
    } catch (YamlEngineException e) {
      throw source.problem("this is not YAML text. Save it as UTF-8.");
    }
  }

  private Node node(Event event, Origin origin, int depth) {
    if (depth > MAX_DEPTH || values > MAX_VALUES) {
      throw origin.problem(
          "the YAML is nested deeper than "
              + MAX_DEPTH
              + " levels, or has more than "
              + MAX_VALUES
              + " values. Simplify it.");
    }
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw origin.problem(
            "the alias *" + alias.getAlias().getValue() + " has no anchor before it.");
      }
      values += anchored.values();
      return anchored.node();
    }
    int before = values++;
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node.Scalar(scalar.getValue(), origin)
            : event.getEventId() == Event.ID.SequenceStart
                ? sequence(origin, depth)
                : mapping(origin, depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
    return node;
  }

  private Node sequence(Origin origin, int depth) {
    List<Node> items = new ArrayList<>();
    for (Event item = events.next();
        item.getEventId() != Event.ID.SequenceEnd;
        item = events.next()) {
      items.add(node(item, at(item.getStartMark()), depth + 1));
    }
    return new Node.Sequence(items, origin);
  }

  private Node mapping(Origin origin, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    for (Event event = events.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = events.next()) {
      Origin here = at(event.getStartMark());
      if (!(event instanceof ScalarEvent key)) {
        throw here.problem("a key must be a plain word. Check the brackets here.");
      }
      if (entries.put(
              key.getValue().strip().toLowerCase(Locale.ROOT), node(events.next(), here, depth + 1))
          != null) {
        throw here.problem(
            "the key " + Names.quoted(key.getValue()) + " is given twice. Remove one.");
      }
    }
    return new Node.Mapping(entries, Set.of(), origin);
  }

  private Origin at(Optional<Mark> mark) {
    return hasLines
        ? new Origin(
            source.where() + ":" + (mark.map(Mark::getLine).orElse(0) + 1), source.folder())
        : source;
  }
}
