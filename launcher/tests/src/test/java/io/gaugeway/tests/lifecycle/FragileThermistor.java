package io.gaugeway.tests.lifecycle;

import io.gaugeway.api.part.Thermistor;
import java.io.DataOutput;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;

/** A thermistor at 25 °C that does what the test says whenever it is measured. */
record FragileThermistor(AtomicReference<Runnable> whenMeasured, boolean hasState)
    implements Thermistor {
  static final Runnable WORK = () -> {};
  static final Runnable BREAK =
      () -> {
        throw new IllegalStateException("broken lead");
      };
  private static final Thermistor CURVE =
      Thermistor.through(new double[] {0, 25, 60}, new double[] {27_280, 10_000, 3020});

  @Override
  public double ohms(double celsius) {
    whenMeasured.get().run();
    return CURVE.ohms(celsius);
  }

  @Override
  public double celsius(double ohms) {
    return CURVE.celsius(ohms);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    if (hasState) {
      out.writeInt(1);
    }
  }
}
