package io.gaugeway.runtime.pack;

import io.gaugeway.api.FlashImage;
import io.gaugeway.api.PackFlash;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A pack's flash, with each call made between two steps, so that no reading falls between the words
 * of a key.
 */
record LockedFlash(PackFlash flash, BusLender bus) implements PackFlash {
  @Override
  public FlashImage read() {
    return bus.lend(flash::read);
  }

  @Override
  public Change prepare(Path file) {
    return new LockedChange(bus.lend(() -> flash.prepare(file)), bus);
  }

  @Override
  public Change prepare(Map<String, String> values) {
    return new LockedChange(bus.lend(() -> flash.prepare(values)), bus);
  }

  private record LockedChange(Change change, BusLender bus) implements Change {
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
    public List<String> skipped() {
      return change.skipped();
    }

    @Override
    public void write() {
      bus.lend(
          () -> {
            change.write();
            return true;
          });
    }
  }
}
