package io.gaugeway.driver.words;

import io.gaugeway.api.Field;
import io.gaugeway.api.Flag;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;

/** The course of a reading, for a driver that only has to say which register holds what. */
public abstract class WordGaugeDriver implements Driver {
  protected final Words words;
  private final Settings settings;
  private final List<Flag> flags;
  private boolean identified;

  protected WordGaugeDriver(Words words, Settings settings, List<StatusBit> bits) {
    this.words = words;
    this.settings = settings;
    flags = bits.stream().map(StatusBit::flag).distinct().toList();
  }

  /** Fails unless the chip is one that this driver knows. */
  protected abstract void identify() throws IOException;

  /** Returns registers that a live gauge never has all at zero or all ones. */
  protected abstract List<Integer> measurementRegisters();

  /** Reads the values that change. */
  protected abstract void measure(Values values) throws IOException;

  /** Reads the details of a read-out. */
  protected abstract void describe(Values values) throws IOException;

  @Override
  public final void checkFit() {
    if (!words.isOnI2c()) {
      throw settings.problem(
          "type",
          "this gauge is read over I2C, and this transport is not. Choose another driver or transport.");
    }
    forgetChip();
  }

  @Override
  public final List<String> flagNames() {
    return flags.stream().map(Flag::name).toList();
  }

  @Override
  public final List<Flag> flags() {
    return flags;
  }

  @Override
  public final void read(Reading.Builder reading) throws IOException {
    measured().copyTo(reading);
  }

  @Override
  public final ReadOut readOut(Reading reading) throws IOException {
    Values values = measured();
    describe(values);
    return values.readOut(reading);
  }

  @Override
  public final boolean isEmpty() throws IOException {
    return measured().get(Field.SOC_PERCENT) < 1;
  }

  /** These gauges do not direct a charger, so none is asked for current. */
  @Override
  public final void readChargeRequest(ChargeRequest request) throws IOException {
    request.set(0, 0, measured().get(Field.SOC_PERCENT) >= 100);
  }

  private Values measured() throws IOException {
    try {
      if (!identified) {
        identify();
        identified = true;
      }
      requireAnswer();
      Values values = new Values();
      measure(values);
      return values;
    } catch (IOException e) {
      if (e instanceof I2cException) {
        words.countError(e);
      }
      forgetChip();
      throw e;
    }
  }

  private void requireAnswer() throws IOException {
    for (int register : measurementRegisters()) {
      if (words.unlessAllOnes(register) > 0) {
        return;
      }
    }
    throw new IOException("each measurement is refused, all zeros or all ones");
  }

  /** The battery may have been changed, so the next reading identifies its chip anew. */
  private void forgetChip() {
    identified = false;
    words.forget();
  }
}
