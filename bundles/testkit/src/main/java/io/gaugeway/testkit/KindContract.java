package io.gaugeway.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.Gauge;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Thermistor;
import io.gaugeway.api.part.Transport;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** The rules of each kind of part. They call the part itself, while its pack stands still. */
final class KindContract {
  private KindContract() {}

  static void check(Kind kind, ContractRig rig) {
    try (Pack pack = rig.add()) {
      ContractRig.play(pack, "Discharge at 0.5C for 60 seconds");
      switch (kind) {
        case CELLS -> cells((Cells) rig.part());
        case THERMISTOR -> thermistor((Thermistor) rig.part());
        case AFE -> afe((Afe) rig.part(), rig.partContext());
        case GAUGE -> gauge((Gauge) rig.part(), rig.partContext().afe(), pack);
        case TRANSPORT ->
            assertFalse(
                ((Transport) rig.part()).parseTransfer("Rest for 1 hour").isPresent(),
                "a scenario step is no transfer");
        case DRIVER -> driver((Driver) rig.part(), pack);
      }
    }
  }

  private static void cells(Cells cells) {
    for (double cRate : new double[] {-1, 0.5}) {
      double amps = cRate * cells.rating().capacityMah() / 1000;
      double before = cells.socPercent();
      double ohms = cells.sourceOhms(amps > 0);
      double promised = cells.sourceVolts() + amps * ohms;
      cells.step(amps, 25);
      assertTrue(ohms > 0, "the source resistance must be above zero");
      assertEquals(
          promised,
          IntStream.range(0, cells.rating().series()).mapToDouble(cells::cellVolts).sum(),
          1e-3,
          "a step must end at the voltage that it promised");
      assertEquals(amps, cells.amps());
      assertTrue(
          (cells.socPercent() - before) * amps > 0,
          "positive current must charge, and negative discharge");
    }
    assertTrue(
        cells.dischargeCurveMv(1, 90) > cells.dischargeCurveMv(1, 5),
        "the discharge curve must fall");
  }

  private static void thermistor(Thermistor thermistor) {
    for (int celsius = -40; celsius <= 100; celsius++) {
      assertEquals(
          celsius,
          thermistor.celsius(thermistor.ohms(celsius)),
          0.01,
          "the two directions must agree");
      assertTrue(thermistor.ohms(celsius) > 0, "a resistance must be above zero");
    }
  }

  private static void afe(Afe afe, PartContext context) {
    Sample sample = new Sample();
    sample.setSeconds(1);
    afe.measure(sample);
    assertTrue(
        sample.cellMv(0) > 0 && sample.thermistorOhms() > 0,
        "a sample needs a cell and the thermistor");
    if (afe.source() == Source.SIMULATED) {
      double microvolts = context.cells().amps() * afe.senseMilliohms() * 1000;
      assertEquals(
          microvolts,
          sample.senseMicrovolts(),
          Math.abs(microvolts) / 10,
          "the sense voltage must be the current times the resistor");
    }
    for (double amps : new double[] {-0.1, 0.1}) {
      double share = afe.conduct(amps) / amps;
      assertTrue(share >= 0 && share <= 1, "FETs can only lessen a current");
    }
  }

  private static void gauge(Gauge gauge, Afe afe, Pack pack) {
    OptionalDouble before = pack.reading().get(Field.REMAINING_MAH);
    Sample sample = new Sample();
    afe.measure(sample);
    for (int i = 0; i < 1000; i++) {
      gauge.step(sample, afe);
    }
    assertEquals(
        before, pack.reading().get(Field.REMAINING_MAH), "a sample of no time must count nothing");
    pack.run("Discharge at 0.5C for 10 minutes");
    assertTrue(
        pack.reading().get(Field.REMAINING_MAH).orElseThrow() < before.orElseThrow(),
        "a discharge must lower the count");
  }

  private static void driver(Driver driver, Pack pack) {
    Reading reading = pack.reading();
    assertTrue(
        driver.flagNames().containsAll(reading.flags()), "each flag must be among flagNames()");
    List<String> keys = pack.readOut().details().stream().map(Detail::key).toList();
    assertEquals(Set.copyOf(keys).size(), keys.size(), "a read-out's keys must differ");
    assertEquals(reading, pack.reading(), "reading must not change the battery");
  }
}
