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
import java.util.regex.Pattern;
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

  /** A long text counts as one value for each so many characters. */
  private static final int CHARACTERS_A_VALUE = 50;

  private static final Pattern NULL = Pattern.compile("~|null|Null|NULL");
  private static final Pattern WORDS = Pattern.compile("\\p{L}++ ");

  private final Origin source;
  private final boolean hasLines;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;

  /** The deepest level within the node that is being read. */
  private int deepest;

  private record Anchored(Node node, int values, int levels) {}

  private YamlReader(String text, Origin source, boolean hasLines) {
    this.source = source;
    this.hasLines = hasLines;
    if (text.length() > MAX_CHARACTERS) {
      throw source.problem("this is more than 1 MiB of YAML. Simplify it.");
    }
    events =
        new Parse(LoadSettings.builder().build())
            .parseString(YamlText.tidied(text, this::at))
            .iterator();
  }

  /** Reads a file's bytes. */
  public static Node read(InputStream bytes, Origin source) throws IOException {
    String text = TextFiles.text(bytes, MAX_CHARACTERS);
    if (text.isBlank()) {
      throw source.problem("the file is empty. Check the path, and that it was saved.");
    }
    return read(text, source);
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
                  + Names.spaced(e.getProblem().replaceFirst("\\. \\(Do not use.*", ""))
                  + ". Check the brackets, quotes and indentation up to here.";
      throw at(e.getProblemMark()).problem(problem);
    } catch (YamlEngineException e) {
      throw source.problem("this is not YAML text. Save it as UTF-8.");
    }
  }

  private Node node(Event event, Origin origin, int depth) {
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw origin.problem(
            "the alias "
                + Names.quoted("*" + alias.getAlias().getValue())
                + " has no anchor before it.");
      }
      count(anchored.values(), depth + anchored.levels(), origin);
      return anchored.node();
    }
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = 0;
    count(1, depth, origin);
    Node node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, origin)
            : event.getEventId() == Event.ID.SequenceStart
                ? sequence(origin, depth)
                : mapping(origin, depth);
    Anchored whole = new Anchored(node, values - valuesBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), whole));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private void count(int more, int depth, Origin origin) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (depth > MAX_DEPTH) {
      throw origin.problem("the YAML is nested deeper than " + MAX_DEPTH + " levels. Simplify it.");
    }
    if (values > MAX_VALUES) {
      throw origin.problem(
          "the YAML has more than "
              + MAX_VALUES
              + " values, with its aliases written out. Simplify it.");
    }
  }

  private Node scalar(ScalarEvent scalar, Origin origin) {
    String text = scalar.getValue();
    values += text.length() / CHARACTERS_A_VALUE;
    return new Node.Scalar(scalar.isPlain() && NULL.matcher(text).matches() ? "" : text, origin);
  }

  /** A step that was cut at a decimal comma, as in {@code [Rest for 1,5 h]}, is made whole. */
  private Node sequence(Origin origin, int depth) {
    List<Node> items = new ArrayList<>();
    DecimalCommas commas = new DecimalCommas();
    for (Event event = events.next();
        event.getEventId() != Event.ID.SequenceEnd;
        event = events.next()) {
      Node item = node(event, at(event.getStartMark()), depth + 1);
      if (commas.isCut(event)
          && items.get(items.size() - 1) instanceof Node.Scalar start
          && WORDS.matcher(start.text()).lookingAt()) {
        items.set(items.size() - 1, joined(start, item.content()));
      } else {
        commas.checkItem(event, item.origin());
        items.add(item);
      }
      commas.pass(event);
    }
    return new Node.Sequence(items, origin);
  }

  /** The 5 in <code>{soc: 1,5}</code> comes as a key with no value, and is put back. */
  private Node mapping(Origin origin, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    DecimalCommas commas = new DecimalCommas();
    String name = "";
    for (Event event = events.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = events.next()) {
      Origin here = at(event.getStartMark());
      if (!(event instanceof ScalarEvent key)) {
        throw here.problem("a key must be a plain word. Check the brackets here.");
      }
      values += key.getValue().length() / CHARACTERS_A_VALUE;
      Event first = events.next();
      Node value = node(first, here, depth + 1);
      if (commas.isCut(key)
          && value.content().equals("")
          && entries.get(name) instanceof Node.Scalar start) {
        entries.put(name, joined(start, key.getValue()));
        commas.pass(key);
        continue;
      }
      name = key.getValue().strip().toLowerCase(Locale.ROOT);
      if (entries.put(name, value) != null) {
        throw here.problem(
            "the key " + Names.quoted(key.getValue()) + " is given twice. Remove one.");
      }
      commas.pass(first);
    }
    return new Node.Mapping(entries, Set.of(), origin);
  }

  /** Each join copies the text, and is counted so. */
  private Node joined(Node.Scalar start, Object rest) {
    values += start.text().length() / CHARACTERS_A_VALUE;
    return new Node.Scalar(start.text() + "," + rest, start.origin());
  }

  private Origin at(Optional<Mark> mark) {
    return at(mark.map(Mark::getLine).orElse(0).longValue());
  }

  private Origin at(long linesBefore) {
    return hasLines
        ? new Origin(source.where() + ":" + (linesBefore + 1), source.folder())
        : source;
  }
}
