package io.gaugeway.runtime.state;

import io.gaugeway.api.InputException;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The state folders that this runtime uses, each locked against other processes. Thread-safe. */
public final class StateFolders {
  /**
   * On POSIX systems, closing any channel to a file drops the process's lock on it. So a second
   * runtime in this JVM must learn of the lock without opening the file, and system properties are
   * the one place that all class loaders share.
   */
  private static final String HELD_IN_THIS_JVM = "gaugeway.state.locked:";

  private final Map<Path, Held> held = new HashMap<>();

  private record Held(FileChannel lock, Set<String> packs) {}

  /**
   * Returns a pack's file in a folder, which is made and locked if need be.
   *
   * @throws InputException if the folder cannot be used, or is in use
   */
  public synchronized StateFile open(Path folder, String packId) {
    try {
      Path real =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
      if (!held.containsKey(real)) {
        held.put(real, new Held(lock(real), new HashSet<>()));
      }
      held.get(real).packs().add(packId);
      return new StateFile(folder.resolve(packId + ".state"), () -> release(real, packId));
    } catch (IOException e) {
      throw new InputException(
          folder + ": cannot keep state here: " + TextFiles.reason(e) + ". Choose another folder.",
          e);
    }
  }

  private static FileChannel lock(Path folder) throws IOException {
    if (System.getProperties().putIfAbsent(HELD_IN_THIS_JVM + folder, "") != null) {
      throw new IOException("the folder is in use by another Gaugeway in this program");
    }
    try {
      FileChannel channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        throw new IOException("the folder is in use by another process");
      }
      return channel;
    } catch (IOException e) {
      System.clearProperty(HELD_IN_THIS_JVM + folder);
      throw e;
    }
  }

  private synchronized void release(Path folder, String packId) {
    Held users = held.get(folder);
    if (users != null && users.packs().remove(packId) && users.packs().isEmpty()) {
      held.remove(folder);
      try {
        users.lock().close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        System.clearProperty(HELD_IN_THIS_JVM + folder);
      }
    }
  }
}
