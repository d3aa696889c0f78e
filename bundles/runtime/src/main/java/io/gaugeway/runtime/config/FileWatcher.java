package io.gaugeway.runtime.config;

import io.gaugeway.runtime.schedule.Scheduler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Looks at files a few times a second, and tells the users of one that was saved. */
public final class FileWatcher {
  private final Map<Path, Watched> files = new HashMap<>();

  private static final class Watched {
    final Map<Object, Runnable> users = new LinkedHashMap<>();
    Object applied;
    Object seen;

    Watched(Object stamp) {
      applied = stamp;
      seen = stamp;
    }
  }

  public FileWatcher(Scheduler scheduler) {
    scheduler.everyTick(this::look);
  }

  /**
   * Watches a file that had this {@link #stamp} before its user read it.
   *
   * @param onSaved runs on the watchdog's thread, so it must not wait
   */
  public synchronized void add(Path file, Object stamp, Object user, Runnable onSaved) {
    files.computeIfAbsent(file, unused -> new Watched(stamp)).users.put(user, onSaved);
  }

  public synchronized void remove(Object user) {
    files
        .values()
        .removeIf(watched -> watched.users.remove(user) != null && watched.users.isEmpty());
  }

  /** A change counts once it has stayed the same for a tick, for an editor may still be writing. */
  private synchronized void look() {
    files.forEach(
        (file, watched) -> {
          Object stamp = stamp(file);
          if (stamp.equals(watched.seen) && !stamp.equals(watched.applied)) {
            watched.applied = stamp;
            watched.users.values().forEach(Runnable::run);
          }
          watched.seen = stamp;
        });
  }

  /** Returns a value that changes when a file does. A pipe is read once, and never changes. */
  public static Object stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.isRegularFile()
          ? Arrays.asList(attributes.lastModifiedTime(), attributes.size(), attributes.fileKey())
          : "not a file";
    } catch (IOException e) {
      return "missing";
    }
  }
}
