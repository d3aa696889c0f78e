package io.gaugeway.history;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.gaugeway.history.HistoryFormat.Recent;
import io.gaugeway.text.TextFiles;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A pack's two files: the large archive, which seldom changes, and the small journal of what came
 * after it. Each is replaced in one move. Not thread-safe.
 *
 * <p>It uses streams, since a channel closes when its thread is interrupted.
 */
final class HistoryFiles {
  private interface Decoder<T> {
    T decode(byte[] file, String packId) throws IOException;
  }

  private final Path archiveFile;
  private final Path recentFile;
  private final String packId;
  private final Consumer<String> problems;
  private long savedGeneration;
  private byte[] savedRecent = {};
  private boolean toldProblem;

  HistoryFiles(Path folder, String packId, Consumer<String> problems) {
    archiveFile = folder.resolve(packId + ".history");
    recentFile = folder.resolve(packId + ".history.recent");
    this.packId = packId;
    this.problems = problems;
  }

  /** Reads what is sound, and sets aside what is not. */
  Timeline.Dated load() throws IOException {
    Archive archive = read(archiveFile, HistoryFormat::decodeArchive).orElseGet(Archive::empty);
    savedGeneration = archive.generation();
    // An older journal is in the archive already: the process ended between the two writes.
    Journal recent =
        read(recentFile, HistoryFormat::decodeRecent)
            .filter(found -> found.generation() >= archive.generation())
            .map(Recent::journal)
            .orElseGet(Journal::new);
    return new Timeline.Dated(archive, recent);
  }

  private <T> Optional<T> read(Path file, Decoder<T> decoder) throws IOException {
    if (Files.notExists(file, NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    byte[] bytes = {};
    if (Files.isRegularFile(file)) {
      try (InputStream in = new FileInputStream(file.toFile())) {
        bytes = in.readNBytes(HistoryFormat.MOST_BYTES);
      }
    }
    try {
      return Optional.of(decoder.decode(bytes, packId));
    } catch (IOException e) {
      setAside(file, TextFiles.reason(e));
    } catch (RuntimeException e) {
      setAside(file, "it is damaged");
    }
    return Optional.empty();
  }

  private void setAside(Path file, String reason) throws IOException {
    int number = 1;
    while (Files.exists(sibling(file, ".set-aside-" + number), NOFOLLOW_LINKS)) {
      number++;
    }
    Path aside = Files.move(file, sibling(file, ".set-aside-" + number));
    problems.accept(
        file
            + ": "
            + reason
            + ". It is kept as "
            + aside.getFileName()
            + ", and the history goes on without it.");
  }

  /** Writes what has changed. A failure is told once, and leaves what was saved before. */
  void save(Timeline.Dated dated) {
    Archive archive = dated.archive();
    try {
      if (archive.generation() != savedGeneration) {
        replace(archiveFile, HistoryFormat.encode(archive));
        savedGeneration = archive.generation();
      }
      byte[] recent = HistoryFormat.encode(new Recent(archive.generation(), dated.recent()));
      if (!Arrays.equals(recent, savedRecent)) {
        replace(recentFile, recent);
        savedRecent = recent;
      }
      toldProblem = false;
    } catch (IOException e) {
      if (!toldProblem) {
        problems.accept(
            archiveFile
                + ": cannot save the history: "
                + TextFiles.reason(e)
                + ". What was saved before is kept, and the rest waits in memory while the pack runs.");
      }
      toldProblem = true;
    }
  }

  private static void replace(Path file, byte[] bytes) throws IOException {
    Path draft = sibling(file, ".new");
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(bytes);
        out.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      if (Files.isRegularFile(draft)) {
        draft.toFile().delete();
      }
    }
  }

  private static Path sibling(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }
}
