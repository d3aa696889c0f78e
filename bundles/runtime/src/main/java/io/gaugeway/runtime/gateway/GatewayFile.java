package io.gaugeway.runtime.gateway;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import io.gaugeway.runtime.output.WantedOutput;
import io.gaugeway.runtime.spec.Node;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.runtime.spec.YamlReader;
import io.gaugeway.runtime.supervision.WantedPack;
import io.gaugeway.text.Names;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a gateway file says, checked as far as that can be done without the parts and outputs.
 *
 * @param state the folder for saved state
 * @param deploy the folder that is watched for bundles
 */
record GatewayFile(List<PackEntry> packs, List<WantedOutput> outputs, Folder state, Folder deploy) {
  private static final List<String> KEYS = List.of("packs", "state", "deploy", "outputs");
  private static final List<String> PACK_KEYS = List.of("file", "id", "speed", "loop");

  /** A folder that may be left out, and where it is or would be written. */
  record Folder(Optional<Path> path, Origin origin) {}

  /** What makes two entries the same pack, in two versions of the file. */
  record PackKey(Path target, Optional<String> id) {}

  /** An item of the list {@code packs}. */
  record PackEntry(Path target, Optional<String> id, double speed, boolean loop, Origin origin) {
    PackKey key() {
      return new PackKey(target.toAbsolutePath().normalize(), id);
    }
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it is wrong
   */
  static GatewayFile read(Path file) {
    Origin origin = new Origin(file.toString(), requireNonNullElse(file.getParent(), Path.of("")));
    try (InputStream bytes = Files.newInputStream(file)) {
      return of(Node.Mapping.of(YamlReader.read(bytes, origin), "a gateway file"));
    } catch (IOException e) {
      throw origin.problem(
          "cannot read the gateway file: " + TextFiles.reason(e) + ". Check the path.");
    }
  }

  private static GatewayFile of(Node.Mapping root) {
    Node packs = root.entries().get("packs");
    if (packs == null
        && (root.entries().containsKey("cells") || root.entries().containsKey("transport"))) {
      throw root.origin()
          .problem("this is a pack file. Name it in a gateway file, as in 'packs: [shed.yaml]'.");
    }
    checkKeys(root, KEYS);
    if (packs == null) {
      throw root.origin()
          .problem("packs is missing. Add it, as in 'packs: [shed.yaml]' or 'packs: []'.");
    }
    return new GatewayFile(
        packs(packs), outputs(root), folder(root, "state"), folder(root, "deploy"));
  }

  private static void checkKeys(Node.Mapping map, List<String> known) {
    map.entries()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw value
                    .origin()
                    .problem("unknown key " + Names.quoted(key) + ". " + Names.suggest(key, known));
              }
            });
  }

  private static List<PackEntry> packs(Node node) {
    if (node.content().equals("")) {
      return List.of();
    }
    if (!(node instanceof Node.Sequence list)) {
      throw node.origin().problem("packs must be a list, as in 'packs: [shed.yaml]'.");
    }
    List<PackEntry> entries = new ArrayList<>();
    Set<PackKey> keys = new HashSet<>();
    for (Node item : list.items()) {
      PackEntry entry = pack(item);
      if (!keys.add(entry.key())) {
        throw item.origin()
            .problem(
                entry.target()
                    + " is listed twice. Remove one, or give each its own id, as in {file: shed.yaml, id: second}.");
      }
      entries.add(entry);
    }
    return entries;
  }

  private static PackEntry pack(Node item) {
    Origin origin = item.origin();
    Node.Mapping map =
        item instanceof Node.Mapping mapping
            ? mapping
            : Node.Mapping.empty(origin).with("file", item);
    checkKeys(map, PACK_KEYS);
    return new PackEntry(
        scalar(map, "file")
            .map(GatewayFile::path)
            .orElseThrow(
                () -> origin.problem("this pack has no file. Add one, as in 'file: shed.yaml'.")),
        scalar(map, "id").map(Node.Scalar::text),
        scalar(map, "speed").map(text -> WantedPack.speed(text.text(), text.origin())).orElse(1.0),
        scalar(map, "loop").map(text -> WantedPack.loop(text.text(), text.origin())).orElse(false),
        origin);
  }

  private static List<WantedOutput> outputs(Node.Mapping root) {
    Node node = root.entries().getOrDefault("outputs", Node.Mapping.empty(root.origin()));
    return Node.Mapping.of(node, "outputs").entries().entrySet().stream()
        .map(
            entry ->
                new WantedOutput(
                    entry.getKey(), Node.Mapping.of(entry.getValue(), "outputs." + entry.getKey())))
        .toList();
  }

  private static Folder folder(Node.Mapping root, String key) {
    return new Folder(
        scalar(root, key).map(GatewayFile::path), root.entries().getOrDefault(key, root).origin());
  }

  private static Path path(Node.Scalar text) {
    return text.origin().resolve(text.text());
  }

  private static Optional<Node.Scalar> scalar(Node.Mapping map, String key) {
    Node node = map.entries().get(key);
    if (node == null) {
      return Optional.empty();
    }
    if (node instanceof Node.Scalar scalar && !scalar.text().isBlank()) {
      return Optional.of(scalar);
    }
    throw node.origin().problem(key + " needs a single value. Give one, or remove the entry.");
  }
}
