package io.gaugeway.gauge.firmware;

import io.gaugeway.api.FlashImage;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.RunException;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a chip's data flash as a host would. A subclass knows the chip's commands; the
 * order, with the seal and the reading back, is here.
 *
 * @param <P> the names of the flash's numbers
 */
public abstract class Programmer<P extends Enum<P>> implements PackFlash {
  private static final int TRIES = 3;

  protected final PartContext context;

  /** The words of the keys that the user gave, if any. */
  protected final List<Integer> key;

  private final ChipId chip;
  private final FlashLayout<P> layout;
  private boolean wasSealed;

  /** Work on the bus. */
  @FunctionalInterface
  protected interface Work<T> {
    T run() throws IOException;
  }

  protected Programmer(ChipId chip, FlashLayout<P> layout, PartContext context, List<Integer> key) {
    this.chip = chip;
    this.layout = layout;
    this.context = context;
    this.key = key;
  }

  /** Asks the chip what it is. */
  protected abstract boolean isOurs() throws IOException;

  protected abstract boolean isSealed() throws IOException;

  /** Sends the given key, or the default one. */
  protected abstract void unseal() throws IOException;

  protected abstract void seal() throws IOException;

  protected abstract byte[] readBytes() throws IOException;

  /** Writes the bytes that differ, each once. */
  protected abstract void writeBytes(byte[] before, byte[] after) throws IOException;

  protected Optional<String> stream(byte[] bytes) {
    return Optional.empty();
  }

  /** Says why the chip's flash may not be as it is read, in which case it is never written. */
  protected Optional<String> doubt() {
    return Optional.empty();
  }

  /** Returns this programmer if its chip is on the pack's bus. */
  public final Optional<PackFlash> ifOnTheBus() {
    try {
      return context.transport() instanceof I2cBus && isOurs()
          ? Optional.of(this)
          : Optional.empty();
    } catch (IOException e) {
      if (e instanceof I2cException failure
          && failure.reason() != I2cException.Reason.UNAVAILABLE
          && failure.reason() != I2cException.Reason.TIMEOUT) {
        return Optional.empty();
      }
      throw new RunException("The gauge cannot be asked what it is: " + e.getMessage() + ".", e);
    }
  }

  protected final void transfer(I2cMessage... messages) throws IOException {
    ((I2cBus) context.transport()).transfer(messages);
  }

  /** A read is tried again. A write never is, since it may have been taken. */
  protected static <T> T patiently(Work<T> read) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return read.run();
      } catch (IOException e) {
        if (attempt == TRIES) {
          throw e;
        }
      }
    }
  }

  /** Gives a real chip time. */
  protected final void pause(long millis) throws IOException {
    try {
      if (context.transport().source() == Source.HARDWARE) {
        Thread.sleep(millis);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("it was interrupted", e);
    }
  }

  /**
   * Does some work on the unsealed chip, and seals it again if it was sealed, whatever came of the
   * work.
   */
  private <T> T unsealed(String doing, Work<T> work) {
    wasSealed = false;
    T result;
    try {
      wasSealed = isSealed();
      if (wasSealed) {
        unseal();
        if (isSealed()) {
          throw new RunException(
              "The "
                  + chip.name()
                  + " is sealed, and does not take "
                  + (key.isEmpty() ? "the default key. Give its own with --key." : "that key."));
        }
      }
      result = work.run();
    } catch (IOException e) {
      throw new RunException(
          "The flash cannot be "
              + doing
              + ": "
              + e.getMessage()
              + "."
              + (!wasSealed || reseal() ? "" : " The chip may be left unsealed."),
          e);
    } catch (RuntimeException e) {
      if (wasSealed) {
        reseal();
      }
      throw e;
    }
    if (wasSealed && !reseal()) {
      throw new RunException(
          "The flash was " + doing + ", but the chip could not be sealed again.");
    }
    return result;
  }

  /** Says that the present work has sealed the chip, and unsealed it only to read it back. */
  protected final void sealsAfterwards() {
    wasSealed = true;
  }

  private boolean reseal() {
    try {
      return patiently(
          () -> {
            seal();
            if (!isSealed()) {
              throw new IOException("it stays unsealed");
            }
            return true;
          });
    } catch (IOException e) {
      return false;
    }
  }

  private Flash<P> flashOf(byte[] bytes) {
    Flash<P> flash = new Flash<>(layout);
    flash.write(0, bytes);
    return flash;
  }

  private FlashImage image(byte[] bytes) {
    Flash<P> flash = flashOf(bytes);
    return new FlashImage(
        chip.name(),
        ImageFile.values(flash),
        doubt().map(doubt -> ImageFile.DOUBT + doubt + "\n").orElse("")
            + ImageFile.text(chip.name(), flash),
        stream(bytes),
        doubt().isPresent() ? Optional.empty() : Optional.of(GgImage.text(chip, flash)),
        doubt());
  }

  @Override
  public final FlashImage read() {
    return image(unsealed("read", this::readBytes));
  }

  @Override
  public Change prepare(Path file) {
    if (doubt().isEmpty()) {
      ImageFile.refuseIfInDoubt(file);
    }
    List<String> skipped = new ArrayList<>();
    return edit(
        flash -> skipped.addAll(ImageFile.load(file, chip, flash, context).skipped()),
        List.of(),
        skipped,
        null);
  }

  @Override
  public final Change prepare(Map<String, String> values) {
    return edit(
        flash -> ImageFile.set(values, chip.name(), flash, context), List.of(), List.of(), null);
  }

  /**
   * Returns the change that an edit makes. It is written by the given work, or else byte by byte.
   */
  protected final Change edit(
      Consumer<Flash<P>> edit,
      List<String> notes,
      List<String> skipped,
      @Nullable Work<?> writing) {
    byte[] before = unsealed("read", this::readBytes);
    Flash<P> flash = flashOf(before);
    edit.accept(flash);
    byte[] after = flash.range(0, flash.size());
    return new Change() {
      @Override
      public FlashImage before() {
        return image(before);
      }

      @Override
      public FlashImage after() {
        return image(after);
      }

      @Override
      public List<String> notes() {
        return notes;
      }

      @Override
      public List<String> skipped() {
        return skipped;
      }

      @Override
      public void write() {
        if (doubt().isPresent()) {
          throw new RunException(doubt().get() + " So nothing is written.");
        }
        unsealed("written", () -> writeAndCheck(before, after, writing));
      }
    };
  }

  /**
   * The gauge may have learned something since it was read. That stays, unless the change is to the
   * same bytes.
   */
  private boolean writeAndCheck(byte[] before, byte[] after, @Nullable Work<?> writing)
      throws IOException {
    if (writing == null) {
      byte[] present = readBytes();
      byte[] wanted = present.clone();
      for (int address = 0; address < wanted.length; address++) {
        wanted[address] = before[address] == after[address] ? present[address] : after[address];
      }
      writeBytes(present, wanted);
    } else {
      writing.run();
    }
    byte[] read = readBytes();
    for (int address = 0; address < read.length; address++) {
      if (before[address] != after[address] && read[address] != after[address]) {
        throw new IOException(
            String.format(
                "%s reads back as 0x%02x, not 0x%02x. The chip refuses a write at a low voltage, and to its keys without full access",
                layout.location(address), read[address], after[address]));
      }
    }
    return true;
  }
}
