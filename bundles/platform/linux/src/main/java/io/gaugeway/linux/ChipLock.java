package io.gaugeway.linux;

import io.gaugeway.api.i2c.I2cException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One pack's ownership of one chip, which all processes see. Its {@link Adapter} guards it.
 *
 * <p>It is a byte-range lock on the adapter's device node, so it needs no folder that all users may
 * write, and the kernel frees it when the process dies. The lock belongs to a descriptor of its own
 * (fcntl(2), "Open file description locks"), so it also holds between two frameworks in one JVM.
 *
 * <p>The kernel does not tell who holds such a lock, but it does tell its length. So each address
 * has a row of slots, and the owner writes a number into a slot by locking that many bytes from the
 * slot's start. The first slot holds its process id, and decides who owns the chip. The others hold
 * the characters of its pack's id.
 */
final class ChipLock {
  /** More than any process id or character, so that the locks of two slots never merge. */
  private static final long SLOT_BYTES = 1L << 23;

  private static final int SLOTS = 128;

  final String pack;

  /** How many parts of the pack hold it: two during a swap. */
  int holders;

  private final Kernel kernel;
  private final String device;
  private final int address;
  private int file = -1;
  private @Nullable Object lockedNode;

  ChipLock(Kernel kernel, String device, int address, String pack) {
    this.kernel = kernel;
    this.device = device;
    this.address = address;
    this.pack = pack;
  }

  /**
   * Takes the lock, unless it is held already. An adapter that was plugged in again has a new
   * device node, which is locked anew.
   *
   * @throws I2cException that names the owner, if the chip has another
   */
  void hold() throws Kernel.Failure, I2cException {
    Object node = node();
    if (file >= 0 && Objects.equals(node, lockedNode)) {
      return;
    }
    release();
    file = kernel.open(device);
    try {
      if (!kernel.lock(file, slot(0), ProcessHandle.current().pid())) {
        throw new I2cException(I2cException.Reason.UNAVAILABLE, describeOwner());
      }
      for (int i = 0; i < Math.min(pack.length(), SLOTS - 1); i++) {
        kernel.lock(file, slot(i + 1), Math.max(1, pack.charAt(i)));
      }
      lockedNode = node;
    } catch (Kernel.Failure | I2cException e) {
      release();
      throw e;
    }
  }

  void release() {
    if (file >= 0) {
      kernel.close(file);
      file = -1;
    }
  }

  private @Nullable Object node() {
    try {
      return Files.readAttributes(Path.of(device), BasicFileAttributes.class).fileKey();
    } catch (IOException e) {
      // Opening it will say what is wrong.
      return null;
    }
  }

  private long slot(int index) {
    return ((long) address * SLOTS + index) * SLOT_BYTES;
  }

  private String describeOwner() throws Kernel.Failure {
    long pid = kernel.lockLength(file, slot(0));
    StringBuilder owner = new StringBuilder();
    for (int i = 1; i < SLOTS; i++) {
      long character = kernel.lockLength(file, slot(i));
      if (character == 0) {
        break;
      }
      owner.append((char) character);
    }
    String chip = String.format("the chip at address 0x%02x on %s", address, device);
    if (pid == 0) {
      return chip + " was owned by a process that has just given it up. Try again";
    }
    return chip
        + " is owned by "
        + (owner.isEmpty() ? "" : "the pack " + owner + " in ")
        + "process "
        + pid
        + ProcessHandle.of(pid)
            .flatMap(process -> process.info().commandLine())
            .map(line -> " (" + shortCommand(line) + ")")
            .orElse("")
        + ". Stop that process first, or read the pack through one of its outputs";
  }

  /** Returns the command as its user typed it, and with no password that it may hold. */
  static String shortCommand(String line) {
    return line.replaceFirst(
            "^.* (io\\.gaugeway\\.cli\\.Main|\\S*gaugeway[^/ ]*\\.jar)(?= |$)", "gaugeway")
        .replaceAll("://\\S*@", "://...@")
        .replaceAll("(?i)(password|token|secret)=\\S*", "$1=...")
        .replaceAll("\\p{Cntrl}", "?")
        .replaceFirst("^(.{60}).{20,}(.{120})$", "$1 ... $2");
  }
}
