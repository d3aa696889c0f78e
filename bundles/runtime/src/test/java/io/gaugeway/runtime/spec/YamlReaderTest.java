package io.gaugeway.runtime.spec;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gaugeway.api.InputException;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class YamlReaderTest {
  private static Node read(String text) {
    return YamlReader.read(text, Origin.typed("p.yaml"));
  }

  @Property(seed = "1", tries = 3000)
  void anyTextIsReadOrRefusedByName(@ForAll("soup") String text) {
    Throwable thrown = catchThrowable(() -> read(text).content());
    assertThat(
            thrown == null
                || (thrown instanceof InputException && thrown.getMessage().startsWith("p.yaml")))
        .as("%s", thrown)
        .isTrue();
  }

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.strings().withChars("ab:: \n\n\t-[]{},&*'\"#?!|%\\\0").ofMaxLength(24);
  }

  @Property(seed = "1")
  void aValueKnowsItsLine(@ForAll @IntRange(max = 50) int blankLines, @ForAll boolean windows) {
    Node.Mapping root =
        (Node.Mapping) read("a: 1" + (windows ? "\r\n" : "\n").repeat(blankLines + 1) + "B: [2]");
    assertThat(root.entries().get("b").origin().where()).isEqualTo("p.yaml:" + (blankLines + 2));
  }

  @Test
  void commonSlipsAreNamed() {
    assertThatThrownBy(() -> read("a: 1\nA: 2"))
        .hasMessageContaining("p.yaml:2: the key 'A' is given twice");
    assertThatThrownBy(() -> read("a:\n\tb: 2")).hasMessageContaining("p.yaml:2: a tab");
    assertThatThrownBy(() -> read("a: 1\n---\nb: 2")).hasMessageContaining("second YAML document");
  }

  @Test
  void bombsAreRefused() {
    String laughs =
        IntStream.range(0, 40)
            .mapToObj(i -> "k%d: &a%d [*a%d, *a%d]".formatted(i + 1, i + 1, i, i))
            .collect(joining("\n", "k0: &a0 x\n", ""));
    assertThatThrownBy(() -> read(laughs)).hasMessageContaining("Simplify");
    assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("Simplify");
  }
}
