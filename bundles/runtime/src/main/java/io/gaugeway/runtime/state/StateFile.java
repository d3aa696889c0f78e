package io.gaugeway.runtime.state;

import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import io.gaugeway.text.TextFiles;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** One pack's state on disk. It is replaced in one move, and the one before it is kept. */
public final class StateFile implements AutoCloseable {
  private static final long MAX_BYTES = 64 << 20;
  private static final long SOONEST_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long LATEST_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Path file;
  private final Path previous;
  private final Runnable release;
  private long savedAtNanos = System.nanoTime();
  private boolean urgent;

  StateFile(Path file, Runnable release) {
    this.file = file;
    this.release = release;
    previous = sibling(".previous");
  }

  private Path sibling(String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }

  public String name() {
    return file.toString();
  }

  /**
   * Returns what was saved, if anything was.
   *
   * @throws InputException if it cannot be read
   */
  public Optional<Snapshot> load() {
    if (!Files.exists(file) && Files.exists(previous)) {
      throw new InputException(file + ": the saved state is missing. " + remedy());
    }
    try {
      return Files.exists(file) ? Optional.of(read(file)) : Optional.empty();
    } catch (StateFormat.TooNew e) {
      throw new InputException(
          file
              + ": a newer version saved this state: "
              + TextFiles.reason(e)
              + ". Upgrade, or use another folder.",
          e);
    } catch (FileSystemException e) {
      throw new InputException(
          file + ": cannot read the saved state: " + TextFiles.reason(e) + ".", e);
    } catch (IOException e) {
      throw new InputException(
          file + ": the saved state is damaged: " + TextFiles.reason(e) + ". " + remedy(), e);
    }
  }

  private String remedy() {
    if (isSound(previous)) {
      return "Copy the last good one, "
          + previous.getFileName()
          + ", over it, or remove both to start anew.";
    }
    return Files.exists(previous)
        ? "Remove it and " + previous.getFileName() + ", which cannot be read, to start anew."
        : "Remove it to start anew.";
  }

  private static Snapshot read(Path file) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException("it is far too large");
    }
    return StateFormat.decode(Files.readAllBytes(file));
  }

  private static boolean isSound(Path file) {
    try {
      read(file);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns whether it is time to save: each minute, or after a second if a part has asked. */
  public boolean isDue(boolean partAsked) {
    urgent |= partAsked;
    return System.nanoTime() - savedAtNanos >= (urgent ? SOONEST_NANOS : LATEST_NANOS);
  }

  /**
   * Saves a snapshot.
   *
   * @throws RunException if it cannot; the file is then as it was
   */
  public void save(Snapshot snapshot) {
    savedAtNanos = System.nanoTime();
    Path draft = sibling(".new");
    // A channel closes when its thread is interrupted, which would lose the last save. A stream
    // does not.
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(StateFormat.encode(snapshot));
        out.getFD().sync();
      }
      keepPrevious();
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      urgent = false;
    } catch (IOException e) {
      draft.toFile().delete();
      throw new RunException(
          file
              + ": cannot save the state: "
              + TextFiles.reason(e)
              + ". What was saved before is kept.",
          e);
    }
  }

  /** Gives the present file a second name, so that there is no moment without it. */
  private void keepPrevious() throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    Path link = sibling(".link");
    Files.deleteIfExists(link);
    try {
      Files.createLink(link, file);
    } catch (IOException | UnsupportedOperationException e) {
      // FAT, which gateways' memory cards often have, knows no links.
      Files.copy(file, link);
    }
    Files.move(link, previous, StandardCopyOption.ATOMIC_MOVE);
    Files.deleteIfExists(link);
  }

  @Override
  public void close() {
    release.run();
  }
}
