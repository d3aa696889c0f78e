package io.gaugeway.driver.words;

import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A gauge's 16-bit registers on plain I2C. The bus has no checksum, so a word counts once two reads
 * in a row agree. A register that the chip refuses is NaN, and so is each number computed from it.
 */
public final class Words {
  /** Stands for a register that a chip does not have. */
  public static final int NONE = -1;

  public static final int ALL_ONES = 0xffff;

  private static final int TRIES = 5;

  /** TI's gauges need 66 µs of free bus between transfers. */
  private static final long BUS_FREE_MILLIS = 1;

  /** The bq27220 is the slowest to answer a subcommand. */
  private static final long SUBCOMMAND_MILLIS = 15;

  /** TI's gauges allow two reads of a register in a second, and one word takes both. */
  private static final long KEEP_NANOS = TimeUnit.SECONDS.toNanos(1);

  private record Kept(double word, long nanos) {}

  private final PartContext context;
  private final int address;
  private final ByteOrder order;
  private final Map<Integer, Kept> kept = new HashMap<>();

  public Words(PartContext context, int address, ByteOrder order) {
    this.context = context;
    this.address = address;
    this.order = order;
  }

  public boolean isOnI2c() {
    return context.transport() instanceof I2cBus;
  }

  /** Returns a register's word. That of a real chip may be up to a second old. */
  public double unsigned(int register) throws IOException {
    if (register == NONE) {
      return Double.NaN;
    }
    Kept recent = kept.get(register);
    if (recent != null && System.nanoTime() - recent.nanos() < KEEP_NANOS) {
      return recent.word();
    }
    double word = confirmed(register);
    if (isReal()) {
      kept.put(register, new Kept(word, System.nanoTime()));
    }
    return word;
  }

  public double signed(int register) throws IOException {
    double word = unsigned(register);
    return Double.isNaN(word) ? word : (short) (int) word;
  }

  /** Returns a word in which all ones mean that there is no value. */
  public double unlessAllOnes(int register) throws IOException {
    double word = unsigned(register);
    return word == ALL_ONES ? Double.NaN : word;
  }

  /** Returns a status word, with no bit set if it is refused or all ones. */
  public int bits(int register) throws IOException {
    double word = unlessAllOnes(register);
    return Double.isNaN(word) ? 0 : (int) word;
  }

  /** Writes a subcommand that asks a question, low byte first, and returns the answer. */
  public double ask(int register, int subcommand, int answerRegister) throws IOException {
    try {
      transfer(
          I2cMessage.write(address, (byte) register, (byte) subcommand, (byte) (subcommand >> 8)));
    } catch (I2cException e) {
      if (e.reason() == I2cException.Reason.DATA_NACK) {
        return Double.NaN;
      }
      throw e;
    }
    pause(SUBCOMMAND_MILLIS);
    return confirmed(answerRegister);
  }

  /** Drops the words that were kept, since the chip may be gone or be another one. */
  void forget() {
    kept.clear();
  }

  private double confirmed(int register) throws IOException {
    I2cMessage answer = I2cMessage.read(address, 2);
    int last = NONE;
    boolean wasRefused = false;
    I2cException failure =
        new I2cException(
            I2cException.Reason.CORRUPT,
            String.format(
                "register 0x%02x gives another answer each time: the bus is noisy", register));
    for (int attempt = 0; attempt < TRIES; attempt++) {
      try {
        transfer(I2cMessage.write(address, (byte) register), answer);
      } catch (I2cException e) {
        boolean refused = e.reason() == I2cException.Reason.DATA_NACK;
        if (refused && wasRefused) {
          return Double.NaN;
        }
        wasRefused = refused;
        failure = e;
        continue;
      }
      int word = Short.toUnsignedInt(ByteBuffer.wrap(answer.data()).order(order).getShort());
      if (word == last) {
        return word;
      }
      last = word;
    }
    throw failure;
  }

  void countError(IOException error) {
    context.countBusError(error);
  }

  private void transfer(I2cMessage... messages) throws IOException {
    if (!(context.transport() instanceof I2cBus bus)) {
      throw new IOException("the transport is not I2C");
    }
    pause(BUS_FREE_MILLIS);
    bus.transfer(messages);
  }

  private boolean isReal() {
    return context.transport().source() == Source.HARDWARE;
  }

  private void pause(long millis) throws IOException {
    if (isReal()) {
      try {
        Thread.sleep(millis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("it was interrupted");
      }
    }
  }
}
