package io.gaugeway.tests.lifecycle;

import io.gaugeway.api.part.Thermistor;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;

/** A thermistor that does what the test says whenever it is measured. */
final class FragileThermistor implements Thermistor {
  static final Runnable WORK = () -> {};
  static final Runnable BREAK =
      () -> {
        throw new IllegalStateException("broken lead");
      };
  private static final Thermistor CURVE =
      Thermistor.through(new double[] {0, 25, 60}, new double[] {27_280, 10_000, 3020});

  private final AtomicReference<Runnable> whenMeasured;
  private boolean halfChanged;

  FragileThermistor(AtomicReference<Runnable> whenMeasured) {
    this.whenMeasured = whenMeasured;
  }

  @Override
  public double ohms(double celsius) {
    halfChanged = true;
    whenMeasured.get().run();
    halfChanged = false;
    return CURVE.ohms(celsius);
  }

  @Override
  public double celsius(double ohms) {
    return CURVE.celsius(ohms);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeBoolean(halfChanged);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    if (in.readBoolean()) {
      throw new IOException("it is half changed");
    }
  }
}
