package io.gaugeway.linux;

import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One open adapter, and who has it. After a failure that may be an unplugging, it is opened anew.
 * Thread-safe.
 */
final class Adapter {
  private static final long PLAIN_I2C = 0x1;

  private final Kernel kernel;
  private final String device;
  private final List<Loan> loans = new ArrayList<>();
  private final Map<Integer, ChipLock> locksByAddress = new HashMap<>();
  private int file = -1;
  private long functionality;

  Adapter(Kernel kernel, String device) {
    this.kernel = kernel;
    this.device = device;
  }

  synchronized I2cBus lend(String pack) throws I2cException {
    open();
    Loan loan = new Loan(pack);
    loans.add(loan);
    return loan;
  }

  /** Makes a pack the owner of a chip, and returns what gives the chip up again. */
  synchronized Closeable own(int address, String pack) throws I2cException {
    ChipLock held = locksByAddress.get(address);
    ChipLock lock =
        held != null && held.pack.equals(pack) ? held : new ChipLock(kernel, device, address, pack);
    try {
      lock.hold();
    } catch (Kernel.Failure e) {
      throw cannotOpen(e.errno);
    }
    lock.holders++;
    locksByAddress.put(address, lock);
    AtomicBoolean givenUp = new AtomicBoolean();
    return () -> {
      if (!givenUp.getAndSet(true)) {
        disown(address, lock);
      }
    };
  }

  private synchronized void disown(int address, ChipLock lock) {
    if (--lock.holders == 0) {
      lock.release();
      locksByAddress.remove(address, lock);
    }
  }

  private void open() throws I2cException {
    try {
      if (file < 0) {
        file = kernel.open(device);
        functionality = kernel.functionality(file);
      }
    } catch (Kernel.Failure e) {
      close();
      throw cannotOpen(e.errno);
    }
  }

  private I2cException cannotOpen(int errno) {
    return new I2cException(
        I2cException.Reason.UNAVAILABLE,
        switch (errno) {
          case 2, 19 ->
              "there is no "
                  + device
                  + ". Enable I2C, run 'modprobe i2c-dev', and see 'i2cdetect -l' for the adapters";
          case 1, 13 ->
              "no permission to use "
                  + device
                  + ". Add your user to its group, as with 'sudo usermod -aG i2c $USER', and log in again";
          case 21, 25 -> device + " is no I2C adapter. See 'i2cdetect -l' for those that there are";
          default -> device + " cannot be opened: errno " + errno;
        });
  }

  private void close() {
    if (file >= 0) {
      kernel.close(file);
      file = -1;
    }
  }

  private synchronized void giveBack(Loan loan) {
    if (loans.remove(loan) && loans.isEmpty()) {
      close();
    }
  }

  private synchronized void transfer(Loan loan, I2cMessage[] messages) throws I2cException {
    int address = messages[0].address();
    for (Loan other : loans) {
      if (!other.pack.equals(loan.pack) && other.addresses.get(address)) {
        throw new I2cException(
            I2cException.Reason.UNAVAILABLE,
            String.format(
                "the pack %s holds address 0x%02x on %s. Give each pack its own chip",
                other.pack, address, device));
      }
    }
    if (!loans.contains(loan)) {
      throw new I2cException(I2cException.Reason.UNAVAILABLE, device + " has been given back");
    }
    open();
    try {
      ChipLock lock = locksByAddress.get(address);
      if (lock != null) {
        lock.hold();
      }
      // I2C_RDWR would not notice a kernel driver at the address.
      kernel.set(file, Kernel.I2C_SLAVE, address);
      if ((functionality & PLAIN_I2C) != 0) {
        kernel.transfer(file, messages);
      } else {
        new SmbusCalls(kernel, file, functionality).transfer(messages);
      }
      loan.addresses.set(address);
    } catch (Kernel.Failure e) {
      throw explained(e.errno, address);
    }
  }

  private I2cException explained(int errno, int address) {
    String chip = String.format("address 0x%02x on %s", address, device);
    if (errno == 19 || errno == 108 || errno == 5) {
      close();
    }
    return switch (errno) {
      case 6, 121 ->
          new I2cException(
              I2cException.Reason.ADDRESS_NACK,
              "nothing answers at "
                  + chip
                  + ". Check the wiring and the pull-ups, and wake the chip with a charger");
      case 5 ->
          new I2cException(
              I2cException.Reason.DATA_NACK,
              "the chip at " + chip + " refused a byte, or the adapter failed");
      case 110, 11 ->
          new I2cException(
              I2cException.Reason.TIMEOUT,
              "the bus timed out at " + chip + ". Check that no line is held low");
      case 74, 71 ->
          new I2cException(
              I2cException.Reason.CORRUPT,
              "the answer from " + chip + " came with a wrong PEC or count");
      case 16 ->
          new I2cException(
              I2cException.Reason.UNAVAILABLE,
              "a kernel driver holds "
                  + chip
                  + ". Unbind it through /sys/bus/i2c/devices, or read /sys/class/power_supply");
      case SmbusCalls.NO_PEC ->
          new I2cException(
              I2cException.Reason.UNAVAILABLE,
              device
                  + " speaks only SMBus and has no PEC, so it cannot make this transfer. Use an adapter that speaks plain I2C");
      case 95 ->
          new I2cException(
              I2cException.Reason.UNAVAILABLE,
              device + " cannot make this transfer. Use an adapter that speaks plain I2C");
      default ->
          new I2cException(
              I2cException.Reason.UNAVAILABLE,
              device + " failed with errno " + errno + ". Is it still plugged in?");
    };
  }

  private final class Loan implements I2cBus {
    final String pack;
    final BitSet addresses = new BitSet();

    Loan(String pack) {
      this.pack = pack;
    }

    @Override
    public void transfer(I2cMessage... messages) throws I2cException {
      Adapter.this.transfer(this, messages);
    }

    @Override
    public Source source() {
      return Source.HARDWARE;
    }

    @Override
    public void close() {
      giveBack(this);
    }
  }
}
