package io.gaugeway.afe.bq29312;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.Sample;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver and the simulation, each against the datasheet's numbers on the bus. */
class Bq29312BytesTest {
  private final ChipOnBus bus = new ChipOnBus(4);

  /** The pin shows 979.8 mV less 0.152 of the cell's voltage. */
  @Test
  void theAdcGivesTheCellBeforeUntilAWholeConversionHasPassed() throws IOException {
    bus.cellMv[1] = 4000;
    bus.write("03 01");
    bus.chip.pause(32);
    bus.write("04 01");
    bus.chip.pause(31);
    assertThat(bus.chip.cellPinMv()).isCloseTo(478.2, within(0.1));
    bus.chip.pause(1);
    assertThat(bus.chip.cellPinMv()).isCloseTo(371.8, within(0.1));
  }

  @Test
  void theDriverReadsEachCellWhereverTheAdcIsInItsConversion() throws IOException {
    Bq29312 driver = bus.programmed();
    for (int round = 0; round < 16; round++) {
      bus.chip.pause(1);
      Sample sample = ChipOnBus.measure(driver);
      for (int cell = 0; cell < 4; cell++) {
        assertThat(sample.cellMv(cell)).isCloseTo(3300 + 10 * cell, within(0.1));
      }
    }
    assertThatThrownBy(new ChipOnBus(4, "conversion-ms=2")::programmed)
        .hasMessageContaining("conversion-ms is long enough");
  }

  /** It stops at the last value of the calibration, or at that of the top cell. */
  @ParameterizedTest
  @CsvSource({"0", "1"})
  void anAdcThatHasStoppedGivesNoSample(int samplesBefore) throws IOException {
    StoppingAdc adc = new StoppingAdc();
    Bq29312 driver = bus.driverOn(adc);
    driver.identify(bus);
    driver.program();
    for (int i = 0; i < samplesBefore; i++) {
      ChipOnBus.measure(driver);
    }
    adc.stopped = true;
    assertThatThrownBy(() -> ChipOnBus.measure(driver)).hasMessageContaining("the ADC is running");

    adc.stopped = false;
    bus.cellMv[3] = bus.cellMv[2];
    assertThat(ChipOnBus.measure(driver).cellMv(3)).isCloseTo(3320, within(0.1));
  }

  private final class StoppingAdc implements Board {
    boolean stopped;

    @Override
    public void pause(double millis) {
      bus.chip.pause(stopped ? 0 : millis);
    }

    @Override
    public double cellPinMv() {
      return bus.chip.cellPinMv();
    }

    @Override
    public double senseMicrovolts() {
      return 0;
    }

    @Override
    public double celsius() {
      return 25;
    }
  }

  @ParameterizedTest
  @CsvSource({"2.5,5,00,10", "7.2,14.9,12,17", "100,100,1f,1f"})
  void aLimitIsNeverLooser(String amps, String shortAmps, String olv, String scd)
      throws IOException {
    ChipOnBus limited = new ChipOnBus(4, "overcurrent-a=" + amps, "short-circuit-a=" + shortAmps);
    limited.programmed();
    assertThat(limited.writes).contains("05 " + olv, "06 0f", "07 " + scd, "08 " + scd);
  }

  @Test
  void aLimitOutOfReachIsRefusedWithWhatCanBeSet() {
    assertThatThrownBy(new ChipOnBus(4, "overcurrent-a=2.4")::driver)
        .hasMessageContainingAll("overcurrent-a", "lowest level is 2.50 A");
    assertThatThrownBy(new ChipOnBus(4, "short-circuit-a=4.9")::driver)
        .hasMessageContainingAll("short-circuit-a", "lowest level is 5.00 A");
  }

  /** An idle port expander is not even sent a register's number. */
  @ParameterizedTest
  @CsvSource({"255,1", "64,2", "16,4"})
  void anotherChipAt0x20IsNotWrittenTo(int value, int transfers) {
    int[] count = {0};
    I2cBus stranger =
        messages -> {
          count[0]++;
          I2cMessage last = messages[messages.length - 1];
          assertThat(last.isRead()).isTrue();
          last.data()[0] = (byte) value;
        };
    assertThatThrownBy(() -> bus.driver().identify(stranger)).hasMessageContaining("is no bq29312");
    assertThat(count[0]).isEqualTo(transfers);
  }

  @Test
  void aLookWritesNothingAndAProbeKeepsTheFetsAndTheBalancing() throws IOException {
    bus.write("01 0e");
    bus.write("04 20");
    Bq29312 driver = bus.driver();
    driver.identify(bus);
    Sample sample = new Sample();
    assertThatThrownBy(() -> driver.look(sample, false)).hasMessageContaining("check --probe");
    assertThat(bus.writes).isEmpty();

    driver.look(sample, true);
    assertThat(sample.cellMv(2)).isCloseTo(3320, within(0.1));
    assertThat(bus.writes)
        .allMatch(write -> write.matches("03 0[01]|04 2."))
        .endsWith("04 20", "03 00");
  }

  @Test
  void aSecondHostFindsTheFirstsBitsAndNeedsNoProgramming() throws IOException {
    Bq29312 first = bus.programmed();
    first.setFets(true, true);
    first.setBalancing(0b0101);
    bus.chip.convert(3600);
    assertThat(bus.read(0x04, 1)).isEqualTo("50");

    Bq29312 second = bus.driver();
    second.identify(bus);
    second.verifyLimits();
    second.setBalancing(0);
    assertThat(bus.read(0x04, 1)).isEqualTo("00");
    assertThat(ChipOnBus.measure(second).cellMv(0)).isCloseTo(3300, within(0.1));
    bus.writes.clear();
    second.program();
    assertThat(bus.writes).noneMatch(write -> write.startsWith("01"));
    assertThat(bus.read(0x01, 1)).isEqualTo("0e");
  }

  @Test
  void aShortTripsAsTheFetCloses() throws IOException {
    Bq29312 driver = bus.programmed();
    bus.chip.conduct(-40);
    driver.setFets(true, true);
    assertThat(bus.read(0x00, 1)).isEqualTo("01");
    driver.poll();
    bus.writes.clear();
    driver.clearTrips();
    assertThat(bus.writes).containsExactly("01 08", "01 09", "01 08");
    assertThat(bus.read(0x00, 1)).isEqualTo("00");
  }

  @Test
  void aBrownOutResetsTheChip() throws IOException {
    Bq29312 driver = bus.programmed();
    driver.setFets(true, true);
    Arrays.fill(bus.cellMv, 500);
    bus.chip.convert(0);
    assertThatThrownBy(driver::verifyLimits).isInstanceOf(I2cException.class);
    Arrays.fill(bus.cellMv, 3300);
    bus.chip.convert(0);
    assertThat(bus.read(0x01, 1)).isEqualTo("00");
    assertThatThrownBy(driver::verifyLimits).isExactlyInstanceOf(IOException.class);
  }

  @Test
  void aStateOfVersion1Opens() throws IOException {
    DataInputStream in =
        new DataInputStream(
            new ByteArrayInputStream(HexFormat.of().parseHex("040e000103120f1717")));
    bus.chip.restore(in);
    assertThat(in.available()).isZero();
    assertThat(bus.read(0x00, 1) + bus.read(0x01, 1) + bus.read(0x08, 1)).isEqualTo("040e17");
  }
}
