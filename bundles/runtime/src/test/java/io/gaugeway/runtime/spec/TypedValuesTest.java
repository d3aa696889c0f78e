package io.gaugeway.runtime.spec;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Setting;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedValuesTest {
  private static final List<Setting> SETTINGS =
      List.of(
          Setting.number("soc", "%", 0, 100, "Charge"),
          Setting.integer("edv", "mV", 0, 65_535, "A voltage"),
          Setting.number("temp", "°C", -300, 300, "A temperature"),
          Setting.number("temp-hys", "°C", -300, 300, "A difference"),
          Setting.numbers("ohms", "Ω", 0, 1e6, "A list"));

  private static Node read(String yaml) {
    return YamlReader.read(yaml, Origin.typed("p.yaml"));
  }

  private static CheckedSettings checked(String yaml) {
    return new CheckedSettings("", Node.Mapping.of(read(yaml), "it"), SETTINGS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "soc: 1,5 | soc | 1.5",
        "{soc: 1,5} | soc | 1.5",
        "{soc: 1,5 %,edv: 3} | soc | 1.5",
        "{soc: 1,edv: 3} | soc | 1",
        "{EDV: 3,1 V, soc: 2} | edv | 3100",
        "{\"edv\": \"3100\"} | edv | 3100",
        "edv: 3.000 V | edv | 3000",
        "temp: 41 °F | temp | 5",
        "temp-hys: 9 °F | temp-hys | 5",
        "temp-hys: 5 K | temp-hys | 5"
      })
  void aNumberIsReadInItsSettingsUnit(String yaml, String key, double value) {
    assertThat(checked(yaml).number(key)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "edv: 3,100 | Write 3.1 or 3100.",
        "{edv: 3,100} | Write 3.1 or 3100.",
        "edv: 3.000 | Write 3 or 3000.",
        "edv: 3.1 | whole number",
        "edv: 3.1005 V | whole number",
        "edv: 3 A | 0 to 65535 mV",
        "ohms: [1,5, 2,5] | one number or two",
        "ohms: [20, 10,000] | one number or two",
        "ohms: 1,5 | in brackets"
      })
  void whatCouldBeMisreadIsRefused(String yaml, String advice) {
    assertThatThrownBy(() -> checked(yaml))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("p.yaml:1: ")
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1,5,20]", "[1, 5, 20]", "['1,0', 5 Ω, 0.02k]", "\n- 1,0\n- 5\n- 20"})
  void aListKeepsItsItems(String list) {
    assertThat(checked("ohms: " + list).numbers("ohms")).containsExactly(1, 5, 20);
  }

  @Test
  void aStepInBracketsKeepsItsDecimalCommas() {
    assertThat(read("[Charge at 1,5 A until 16,8 V,Rest for 1h]").content())
        .isEqualTo(List.of("Charge at 1,5 A until 16,8 V", "Rest for 1h"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a:\t\r\t\r  b:\t1\t# one\r",
        "a:\n\u00a0\u00a0b:\u00a01\n\0\0\u001a",
        "```yaml\na: {b: 1}\n```\n",
        "// saved today\n{\n\t\"A\":\t{\n\t\t\"b\":1\n\t}\n}"
      })
  void whatEditorsLeaveIsPassedOver(String yaml) {
    assertThat(read(yaml).content()).isEqualTo(Map.of("a", Map.of("b", "1")));
  }

  @Test
  void aControlCharacterIsNamedWithItsLine() {
    assertThatThrownBy(() -> read("a: 1\r\nb: \u0007")).hasMessageContainingAll(":2:", "U+0007");
  }

  @Test
  void aliasesCountWithTheirDepthAndTheirText() {
    String deep =
        IntStream.range(0, 100)
            .mapToObj(i -> "- &a%d %s*a%d %s".formatted(i + 1, "[".repeat(30), i, "]".repeat(30)))
            .collect(joining("\n", "- &a0 x\n", ""));
    String wide = "[&a " + "x".repeat(100_000) + ", *a".repeat(1000) + " ]";

    assertThatThrownBy(() -> read(deep)).hasMessageContaining("deeper than 32");
    assertThatThrownBy(() -> read(wide)).hasMessageContaining("aliases written out");
  }
}
