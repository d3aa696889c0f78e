package io.gaugeway.cli;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.InputException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A new part's name, which takes the place of the example chip's in each of its spellings.
 *
 * @param type its name in a pack file: words in lower case, with hyphens
 */
record PartName(String type) {
  private static final Pattern EXAMPLE = Pattern.compile("(?<=example[./])(ax4)|(ax4)|(Ax4)|AX4");
  private static final Pattern EXAMPLE_CLASS = Pattern.compile("class (\\w*Ax4\\w*)");
  private static final Pattern JAVA_KEYWORD =
      Pattern.compile(
          "abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double"
              + "|else|enum|extends|false|final|finally|float|for|goto|if|implements|import"
              + "|instanceof|int|interface|long|native|new|null|package|private|protected|public"
              + "|return|short|static|strictfp|super|switch|synchronized|this|throw|throws"
              + "|transient|true|try|void|volatile|while");

  static PartName of(Path folder) {
    Path last = folder.toAbsolutePath().normalize().getFileName();
    String type =
        Normalizer.normalize(last == null ? "" : last.toString(), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-")
            .replaceAll("^-|-$", "");
    if (type.isEmpty()) {
      throw new InputException(
          folder + ": the part is named after its folder. Use letters from a to z in that name.");
    }
    return new PartName(type);
  }

  /** Returns whether the example's sources still compile: no class may get an import's name. */
  boolean suits(List<String> sources) {
    String all = String.join("\n", sources);
    return Character.isLetter(type.charAt(0))
        && !JAVA_KEYWORD.matcher(inPackage()).matches()
        && EXAMPLE_CLASS
            .matcher(all)
            .results()
            .noneMatch(declared -> all.contains("." + putInto(declared.group(1)) + ";"));
  }

  /** Returns a name for when this one cannot be used. */
  PartName prefixed() {
    return new PartName("my-" + type);
  }

  /** Returns a text or a path of the example, with this name in it. */
  String putInto(String example) {
    return EXAMPLE
        .matcher(example)
        .replaceAll(
            found -> {
              if (found.group(1) != null) {
                return inPackage();
              }
              if (found.group(2) != null) {
                return type;
              }
              return found.group(3) != null ? inClass() : type.toUpperCase(Locale.ROOT);
            });
  }

  private String inPackage() {
    return type.replace("-", "");
  }

  private String inClass() {
    return Stream.of(type.split("-", -1))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(joining());
  }
}
