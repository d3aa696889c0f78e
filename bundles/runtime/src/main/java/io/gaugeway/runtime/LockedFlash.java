package io.gaugeway.runtime;

import io.gaugeway.api.FlashImage;
import io.gaugeway.api.PackFlash;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A pack's flash, with each call made between two steps, so that no reading falls between the words
 * of a key.
 */
record LockedFlash(PackFlash flash, PackLock lock) implements PackFlash {
  @Override
  public FlashImage read() {
    return lock.call(flash::read);
  }

  @Override
  public Change prepare(Path file) {
    return new LockedChange(lock.call(() -> flash.prepare(file)), lock);
  }

  @Override
  public Change prepare(Map<String, String> values) {
    return new LockedChange(lock.call(() -> flash.prepare(values)), lock);
  }

  private record LockedChange(Change change, PackLock lock) implements Change {
    @Override
    public FlashImage before() {
      return change.before();
    }

    @Override
    public FlashImage after() {
      return change.after();
    }

    @Override
    public List<String> notes() {
      return change.notes();
    }

    @Override
    public void write() {
      lock.run(change::write);
    }
  }
}
