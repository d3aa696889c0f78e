package io.gaugeway.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class NamesTest {
  private static final List<String> GAUGES = List.of("bq2012", "bq2084", "bq20851", "bq27510");

  @Test
  void swappedLettersAreOneSlip() {
    assertThat(Names.suggest("bq2048", GAUGES)).isEqualTo("Did you mean 'bq2084'?");
  }

  @Test
  void equallyNearNamesAreEachListedOnce() {
    assertThat(Names.suggest("bq2085", GAUGES)).isEqualTo("Did you mean 'bq2084' or 'bq20851'?");
    assertThat(Names.suggest("edv3", List.of("edv0", "edv1", "emf", "edv1", "edv2")))
        .isEqualTo("Did you mean 'edv0', 'edv1' or 'edv2'?");
  }

  @Test
  void aNameThatIsNearNoneOfManyGetsAShortList() {
    List<String> many = IntStream.range(100, 400).mapToObj(number -> "n" + number).toList();

    assertThat(Names.suggest("what", many)).startsWith("Did you mean 'n100', ").endsWith("'n111'?");
  }

  @Property(seed = "1")
  void aSwapIsNearerThanTwoWrongLetters(
      @ForAll @CharRange(from = 'a', to = 'z') @StringLength(min = 2, max = 20) String name,
      @ForAll @IntRange(max = 100) int place) {
    int at = place % (name.length() - 1);
    String start = name.substring(0, at);
    String end = name.substring(at + 2);
    String typed = start + name.charAt(at + 1) + name.charAt(at) + end;

    assertThat(Names.suggest(typed, List.of(start + "00" + end, name)))
        .isEqualTo("Did you mean '" + name + "'?");
  }

  @Property(seed = "1")
  void eachNameThatIsOneSlipAwayIsListed(
      @ForAll @CharRange(from = 'a', to = 'z') @StringLength(min = 1, max = 20) String stem,
      @ForAll @Size(min = 1, max = 15) Set<@CharRange(from = 'a', to = 'z') Character> endings) {
    List<String> known = endings.stream().map(ending -> stem + ending).toList();

    assertThat(Names.suggest(stem + "0", known))
        .startsWith("Did you mean ")
        .contains(known.stream().map(Names::quoted).toList());
  }
}
