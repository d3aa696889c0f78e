package io.gaugeway.cell.lithiumion;

import static io.gaugeway.testkit.Readings.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.part.Cells;
import io.gaugeway.testkit.TestKit;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells of the laptop example, among doubles. */
class CellsTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  private static PackDefinition laptopCells(String... changes) {
    return TestKit.pack(
        Stream.concat(
                Stream.of(
                    "cells={type: lithium-ion, model: panasonic-18650pf, series: 4, parallel: 2, soc: 100}"),
                Stream.of(changes))
            .toArray(String[]::new));
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return kit.contract(Kind.CELLS, laptopCells("cells.soc=80", "cells.spread=5"));
  }

  private double delivered(String load, String... changes) {
    try (Pack pack = kit.add(laptopCells(changes))) {
      return pack.run("Discharge at " + load + " until 10.4 V").chargeOutMah();
    }
  }

  @Test
  void lessComesOutUnderLoadInTheColdAndWhenWorn() {
    double usual = delivered("1C");

    assertThat(usual).isCloseTo(2 * 2790, withinPercentage(1.5));
    assertThat(delivered("C/20")).isGreaterThan(usual + 200);
    assertThat(delivered("1C", "ambient=0")).isLessThan(usual - 150);
    assertThat(delivered("1C", "cells.health=80")).isBetween(0.7 * usual, 0.8 * usual);
  }

  @Test
  void aLoadWarmsTheCellsAndTheAirCoolsThem() {
    Pack pack = kit.add(laptopCells());
    pack.run("Discharge at 1C for 30 minutes");
    assertThat(value(pack, Field.TEMPERATURE_C)).isBetween(27.5, 30.0);

    pack.run("Set ambient to 5 degC", "Rest for 2 hours");
    assertThat(value(pack, Field.TEMPERATURE_C)).isCloseTo(5, within(0.4));
  }

  @ParameterizedTest
  @CsvSource({"25, 98", "45, 92.3"})
  void restingCellsLoseCharge(String celsius, double percentLeft) {
    Pack pack = kit.add(laptopCells("ambient=" + celsius));
    pack.run("Rest for 30 days");

    assertThat(value(pack, Field.TRUE_SOC_PERCENT)).isCloseTo(percentLeft, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"panasonic-18650pf, 2.0, 2.5", "a123-26650, 1.6, 2.0"})
  void anOverDischargedCellRecoversToEmptyAndTakesACharge(String model, double low, double rested) {
    Pack pack = kit.add(laptopCells("cells.model=" + model, "cells.soc=10", "cells.series=1"));
    Cells cells = kit.partsOf(pack).cells();
    pack.run("Discharge at 1C for 1 day");
    assertThat(cells.cellVolts(0)).isCloseTo(low, within(0.001));

    pack.run("Rest for 1 day");
    assertThat(cells.cellVolts(0)).isCloseTo(rested, within(0.002));

    pack.run("Charge at 0.5C for 1 hour");
    assertThat(cells.socPercent()).as("less what was taken beyond empty").isBetween(47.0, 48.0);
  }

  @Test
  void restsCannotDrawChargeFromAnEmptyCellForEver() {
    Pack pack = kit.add(laptopCells("cells.soc=0", "cells.series=1", "cells.parallel=1"));
    double mah = 0;
    for (int round = 0; round < 20; round++) {
      mah += pack.run("Discharge at 1C for 1 hour", "Rest for 1 hour").chargeOutMah();
    }

    assertThat(mah).as("the reserve and the fall to 2 V").isBetween(0.03 * 3006, 0.04 * 3006);
  }

  @Test
  void aStateOfVersion2StillOpens() throws IOException {
    Cells cells = kit.partsOf(kit.add(laptopCells("cells.series=1"))).cells();
    ByteBuffer state = ByteBuffer.allocate(1 + 12 * Double.BYTES).put((byte) 1);
    DoubleStream.of(1, 1, 0, 25, 0.5, 1, 0, 0, 0, 0, 3.6663, -1).forEach(state::putDouble);

    cells.restore(2, new DataInputStream(new ByteArrayInputStream(state.array())));

    assertThat(cells.sourceVolts()).isCloseTo(3.6663, within(0.0001));
  }
}
