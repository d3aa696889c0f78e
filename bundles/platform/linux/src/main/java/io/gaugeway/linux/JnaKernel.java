package io.gaugeway.linux;

import com.sun.jna.Function;
import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import io.gaugeway.api.i2c.I2cMessage;
import java.util.Arrays;

/**
 * The C library's open, ioctl, fcntl and close. The structures are laid out by the size of a
 * pointer, for 32 and 64 bits.
 */
final class JnaKernel implements Kernel {
  private static final int READ_WRITE_CLOSE_ON_EXEC = 0x80002;
  private static final int I2C_FUNCS = 0x0705;
  private static final int I2C_RDWR = 0x0707;
  private static final int I2C_SMBUS = 0x0720;

  // asm-generic/fcntl.h and errno-base.h
  private static final int F_OFD_GETLK = 36;
  private static final int F_OFD_SETLK = 37;
  private static final short F_WRLCK = 1;
  private static final short F_UNLCK = 2;
  private static final int EAGAIN = 11;
  private static final int FLOCK_BYTES = 32;

  /** In struct flock64 the start lies here, and the length follows it. */
  private static final int FLOCK_START_AT = Platform.isIntel() && !Platform.is64Bit() ? 4 : 8;

  /** In struct i2c_msg and struct i2c_smbus_ioctl_data the pointer lies here. */
  private static final int POINTER_AT = 8;

  private final int structBytes = POINTER_AT + Native.POINTER_SIZE;
  private final NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);

  private int call(String name, Object... arguments) throws Failure {
    try {
      return libc.getFunction(name, Function.THROW_LAST_ERROR).invokeInt(arguments);
    } catch (LastErrorException e) {
      throw new Failure(e.getErrorCode());
    }
  }

  @Override
  public int open(String device) throws Failure {
    return call("open", device, READ_WRITE_CLOSE_ON_EXEC);
  }

  @Override
  public void close(int file) {
    libc.getFunction("close").invokeInt(new Object[] {file});
  }

  @Override
  public long functionality(int file) throws Failure {
    try (Memory bits = new Memory(NativeLong.SIZE)) {
      call("ioctl", file, new NativeLong(I2C_FUNCS), bits);
      return bits.getNativeLong(0).longValue();
    }
  }

  @Override
  public void set(int file, int request, int value) throws Failure {
    call("ioctl", file, new NativeLong(request), new NativeLong(value));
  }

  /** One block holds struct i2c_rdwr_ioctl_data, then the messages, and then their bytes. */
  @Override
  public void transfer(int file, I2cMessage[] messages) throws Failure {
    int firstData = structBytes * (1 + messages.length);
    try (Memory block =
        new Memory(
            firstData
                + 1L
                + Arrays.stream(messages).mapToInt(message -> message.data().length).sum())) {
      block.clear();
      block.setPointer(0, block.share(structBytes));
      block.setInt(Native.POINTER_SIZE, messages.length);
      int data = firstData;
      for (int i = 0; i < messages.length; data += messages[i++].data().length) {
        long at = structBytes * (1L + i);
        block.setShort(at, (short) messages[i].address());
        block.setShort(at + 2, (short) (messages[i].isRead() ? 1 : 0));
        block.setShort(at + 4, (short) messages[i].data().length);
        block.setPointer(at + POINTER_AT, block.share(data));
        block.write(data, messages[i].data(), 0, messages[i].data().length);
      }
      call("ioctl", file, new NativeLong(I2C_RDWR), block);
      data = firstData;
      for (I2cMessage message : messages) {
        block.read(data, message.data(), 0, message.data().length);
        data += message.data().length;
      }
    }
  }

  @Override
  public void smbus(int file, boolean read, int command, int size, byte[] data) throws Failure {
    try (Memory block = new Memory((long) structBytes + SMBUS_DATA_BYTES)) {
      block.clear();
      block.setByte(0, (byte) (read ? 1 : 0));
      block.setByte(1, (byte) command);
      block.setInt(4, size);
      block.setPointer(POINTER_AT, block.share(structBytes));
      block.write(structBytes, data, 0, SMBUS_DATA_BYTES);
      call("ioctl", file, new NativeLong(I2C_SMBUS), block);
      block.read(structBytes, data, 0, SMBUS_DATA_BYTES);
    }
  }

  @Override
  public boolean lock(int file, long start, long length) throws Failure {
    try (Memory flock = flock(start, length)) {
      call(fcntlName(), file, F_OFD_SETLK, flock);
      return true;
    } catch (Failure e) {
      if (e.errno == EAGAIN) {
        return false;
      }
      throw e;
    }
  }

  @Override
  public long lockLength(int file, long start) throws Failure {
    try (Memory flock = flock(start, 1)) {
      call(fcntlName(), file, F_OFD_GETLK, flock);
      return flock.getShort(0) == F_UNLCK ? 0 : flock.getLong(FLOCK_START_AT + (long) Long.BYTES);
    }
  }

  private static Memory flock(long start, long length) {
    Memory flock = new Memory(FLOCK_BYTES);
    flock.clear();
    flock.setShort(0, F_WRLCK);
    flock.setLong(FLOCK_START_AT, start);
    flock.setLong(FLOCK_START_AT + (long) Long.BYTES, length);
    return flock;
  }

  /** A 32-bit glibc takes 64-bit offsets only in fcntl64. Where that is lacking, fcntl does. */
  private String fcntlName() {
    try {
      return libc.getFunction("fcntl64").getName();
    } catch (UnsatisfiedLinkError e) {
      return "fcntl";
    }
  }
}
