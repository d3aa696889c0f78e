package io.gaugeway.gauge.bq2012;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Kind;
import io.gaugeway.api.dq.DqTarget;
import io.gaugeway.api.part.Thermistor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The registers, the line, the charge control and the display. */
class PinsTest extends Bq2012Fixture {
  /** Returns in how many of 16 seconds CHG is active. */
  private long active() {
    return IntStream.range(0, 16)
        .filter(
            second -> {
              flow(0, 1);
              return flags(0x04) == 0;
            })
        .count();
  }

  private String leds() {
    return pack.leds().stream()
        .map(led -> led.blinkMillis() == 125 ? "*" : led.lit() ? "#" : "-")
        .collect(joining());
  }

  @Test
  void onlySomeRegistersTakeAWrite() {
    onPins(100);
    IntStream.of(0x01, 0x02, 0x06, 0x07, 0x08, 0x09, 0x17, 0x20, 0x03, 0x04, 0x05, 0x0a)
        .forEach(register -> pack.run("dq-write " + register + " " + (0x30 + register)));

    assertThat(IntStream.of(0x03, 0x04, 0x05, 0x0a, 0x17, 0x09, 0x07).map(this::read))
        .containsExactly(0x33, 0x34, 0x35, 0x3a, 0, 0, 0x08);
    assertThat(Stream.of("dq-read 0x20", "dq-read 0x39").map(pack::transfer))
        .containsOnly("timeout");
  }

  @ParameterizedTest
  @CsvSource({"float, 0", "low, 0", "high, 0x84"})
  void aResetLoadsTheFullCount(String prog6, int nach) {
    onPins(50, "gauge.prog6=" + prog6);
    pack.run("dq-write 0x05 0x50", "dq-write 0x04 7", "dq-write 0x39 0x80");

    assertThat(List.of(read(0x05), read(0x03), flags(0x78), read(0x04)))
        .containsExactly(0x84, nach, 0x50, 7);
  }

  @ParameterizedTest
  @ValueSource(ints = {99, 2251})
  void aBatteryThatComesBackResetsItAndBrpEndsFullOrEmpty(int awayMv) {
    onPins(50);
    pins.cellMv = awayMv;
    flow(0, 2);
    assertThat(flags(0x77)).isEqualTo(0x24);
    pins.cellMv = 1250;
    flow(90, 100);
    assertThat(List.of(flags(0x70), read(0x03))).containsExactly(0x50, 1);

    pins.cellMv = awayMv < 100 ? 1000 : 1250;
    flow(-90, 1);
    pins.cellMv = 1250;
    flow(90, awayMv < 100 ? 100 : 9000);
    assertThat(flags(0x40)).isZero();
  }

  @Test
  void table7AndTheColdDerating() {
    onPins(100);
    List<Integer> seen = new ArrayList<>();
    for (int celsius : List.of(95, 75, 65, 55, 45, 35, 25, 15, 5, -5, -15, -25, -35, -15, 9, 10)) {
      pins.celsius = celsius;
      flow(0, 1);
      seen.add(read(TMPGG));
    }
    assertThat(seen)
        .containsExactly(
            0xcf, 0xbf, 0xaf, 0x9f, 0x8f, 0x7f, 0x6f, 0x5f, 0x4f, 0x3c, 0x2c, 0x18, 0x08, 0x2c,
            0x4c, 0x5f);
    assertThat(nac()).isEqualTo(33_792);
  }

  @ParameterizedTest
  @CsvSource({
    "93.9, 25, 1250, 16",
    "94.1, 25, 1250, 2",
    "50, -1, 1250, 2",
    "50, 50, 1250, 0",
    "50, 25, 949, 0",
    "50, 25, 2251, 0",
    "100, 25, 1250, 0"
  })
  void chgIsSteadyPulsedOrOff(double soc, int celsius, int cellMv, int seconds) {
    pins.celsius = celsius;
    pins.cellMv = cellMv;
    onPins(soc);

    assertThat(active()).isEqualTo(seconds);
  }

  @Test
  void afterOverheatingChgWaitsFor40Degrees() {
    onPins(50);
    for (int[] row : new int[][] {{49, 16}, {50, 0}, {40, 0}, {39, 16}}) {
      pins.celsius = row[0];
      assertThat(active()).isEqualTo(row[1]);
    }
  }

  @Test
  void aTopOffLastsTwoHoursAndComesAgainAfter80Percent() {
    onPins(99);
    flow(90, 89);
    flow(0, 7180);
    assertThat(List.of(active(), active() < 2, active())).containsExactly(2L, true, 0L);
    for (int[] row : new int[][] {{1600, 0}, {1700, 2}}) {
      flow(-90, row[0]);
      flow(90, 2000);
      assertThat(active()).isEqualTo(row[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "float, 0x84, 0x1a, #-----",
    "float, 0x84, 0x1b, ##----",
    "float, 0x50, 0x50, ####--",
    "low, 0x50, 0x50, #####-",
    "float, 0x90, 0x84, #####-",
    "float, 0x90, 0x85, ######",
    "high, 0x90, 0x85, ######",
    "low, 0x90, 0x90, #####-"
  })
  void eachSegmentIsAFifthOfPfcOrOfLmd(String prog6, int lmd, int nach, String leds) {
    onPins(0, "gauge.disp=low", "gauge.prog6=" + prog6);
    pack.run("dq-write 5 " + lmd, "dq-write 3 " + nach);

    assertThat(leds()).isEqualTo(leds);
  }

  @Test
  void dispChoosesWhenItShowsAndEdvMakesItBlinkAndGoOut() {
    onPins(50, "gauge.disp=high");
    flow(-100, 1);
    List<String> seen = new ArrayList<>(List.of(leds()));
    onPins(50);
    for (double senseMv : List.of(-4.0, -4.1, 0.4)) {
      flow(senseMv, 1);
      seen.add(leds());
    }
    pack.run("Inject display-button");
    for (int cellMv : List.of(1250, 1000, 900)) {
      pins.cellMv = cellMv;
      flow(0, 1);
      seen.add(leds());
    }
    assertThat(seen)
        .containsExactly("------", "------", "###---", "###---", "###---", "*-----", "------");
  }

  @ParameterizedTest
  @CsvSource({
    "one-us, 750, 751",
    "zero-us, 1500, 1499",
    "zero-us, 2250, 2251",
    "cycle-us, 3000, 2999",
    "break-us, 3000, 2999",
    "recovery-us, 1000, 999"
  })
  void theLineKeepsTheDatasheetsTiming(String time, int allowed, int beyond) {
    onPins(100, "transport.dq." + time + "=" + beyond);
    assertThat(pack.transfer("dq-read 0x05")).isEqualTo("timeout");
    pack.run("dq-write 0x05 1");

    pack.set("transport.dq." + time, "" + allowed);

    assertThat(pack.transfer("dq-read 0x05")).isEqualTo("0x84");
  }

  @Test
  void theLeastSignificantBitGoesFirst() {
    List<DqTarget> port = new ArrayList<>();
    kit.register(
        Kind.THERMISTOR,
        "spy",
        (settings, parts) ->
            new Thermistor() {
              @Override
              public double ohms(double celsius) {
                return 1;
              }

              @Override
              public double celsius(double ohms) {
                return 1;
              }

              @Override
              public void checkFit() {
                port.add((DqTarget) parts.gauge().port());
              }
            });
    onPins(100, "thermistor=spy");
    port.get(0).pulse(3000, 1000);
    IntStream.of(1, 0, 1, 0, 0, 0, 0, 0)
        .forEach(bit -> port.get(0).pulse(bit == 1 ? 10 : 1500, 3000));

    assertThat(IntStream.range(0, 9).map(bit -> port.get(0).nextPulseMicros()))
        .containsExactly(1800, 1800, 600, 1800, 1800, 1800, 1800, 600, 0);
  }
}
