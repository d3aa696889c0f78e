package io.gaugeway.runtime.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gaugeway.runtime.spec.Origin;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepParserTest {
  private static Step parse(String text) {
    return StepParser.parse(text, Origin.typed("test"));
  }

  @Property(seed = "1")
  void aLoadIsReadInAnyLetterCaseAndSpacing(
      @ForAll @IntRange(min = 1, max = 99_999) int milliamps,
      @ForAll @IntRange(min = 1, max = 9999) int minutes,
      @ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (char c :
        ("Discharge at " + milliamps + "_mA for " + minutes + "_minutes or until empty")
            .toCharArray()) {
      text.append(
          c == '_'
              ? " ".repeat(random.nextInt(2))
              : c == ' '
                  ? " ".repeat(1 + random.nextInt(3))
                  : String.valueOf(random.nextBoolean() ? Character.toUpperCase(c) : c));
    }
    assertThat(parse(text.toString()))
        .isEqualTo(
            new Step.Load(
                Step.Mode.DISCHARGE,
                new Step.Amount(milliamps / 1000.0, Step.Unit.AMPS),
                minutes * 60L,
                null,
                true));
  }

  @Property(seed = "1", tries = 3000)
  void anyRowOfWordsIsReadOrRefusedWithAMessage(@ForAll("words") List<String> words) {
    Throwable thrown = catchThrowable(() -> parse(String.join(" ", words)));
    assertThat(thrown == null || thrown.getClass() == IllegalArgumentException.class)
        .as("%s", thrown)
        .isTrue();
  }

  @Provide
  Arbitrary<List<String>> words() {
    return Arbitraries.of(
            "Discharge at,Charge,Hold at,Rest,Set,Inject,Clear,Expect,at,for,or,until,to,flag,no,between,and,is,2 A,C/0,1e999 V,12 V,1 hour,full,empty,soc_percent,7"
                .split(",", -1))
        .list()
        .ofMaxSize(7);
  }

  @Test
  void readsEachSortOfLimit() {
    assertThat(parse("Hold at 16.8 V until C/20"))
        .isEqualTo(
            new Step.Load(
                Step.Mode.HOLD,
                new Step.Amount(16.8, Step.Unit.VOLTS),
                Step.NO_LIMIT,
                new Step.Amount(0.05, Step.Unit.C_RATE),
                false));
    assertThat(parse("Discharge at 15 W until 12 V or for 1 hour"))
        .isEqualTo(
            new Step.Load(
                Step.Mode.DISCHARGE,
                new Step.Amount(15, Step.Unit.WATTS),
                3600,
                new Step.Amount(12, Step.Unit.VOLTS),
                false));
    assertThat(parse("Set gauge.flash.device-name to Ab C"))
        .isEqualTo(new Step.Change("gauge.flash.device-name", "Ab C"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Discharge at 1,5 A for 0,5 h or until 12,5V | Discharge at 1500 mA for 30 min or until 12.5 V",
        "Charge\u00a0at 2\u00a0amps for 1h | Charge at 2A for 1h",
        "Hold at 16 800 mV until C/2,5 | Hold at 16.8 V until 0.4C",
        "Discharge at 0.1 kW for 1h | Discharge at 100 W for 1h",
        "Expect voltage_mv between 11,5 and 12 V | Expect voltage_mv between 11500 and 12000",
        "Expect temperature_c below 77 °F | Expect temperature_c below 25"
      })
  void valuesAreReadAsPeopleTypeThem(String typed, String plain) {
    assertThat(parse(typed)).isEqualTo(parse(plain));
  }

  @ParameterizedTest
  @CsvSource({
    "'Discharge at 1,500 mA for 1h', Write 1.5 or 1500",
    "Discharge at 2 for 1h, not a current",
    "Expect voltage_mv above 2 A, not a value of voltage_mv",
    "Dischrage at 1 A for 1h, Did you mean 'Discharge'",
    "Discharge at 1 A, no end",
    "Charge at up to 1 A, no end",
    "Charge at up to 1 A until 12 V, like 'Charge at up to 500 W",
    "Charge at up to 12 V for 1h, like 'Charge at up to 500 W",
    "Discharge at -1 A for 1h, no sign",
    "Discharge at 12 V for 1h, write it like",
    "Hold at 16 V until 17 V, write it like",
    "Charge until empty, write it like",
    "Expect qmax_mah above 2 V, not a value of qmax_mah",
    "Expect cycles between 2 and 1, never",
    "Rest for 5, not a duration"
  })
  void mistakesComeWithAdvice(String text, String advice) {
    assertThatThrownBy(() -> parse(text)).hasMessageContaining(advice);
  }
}
