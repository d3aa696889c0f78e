package io.gaugeway.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.gaugeway.api.InputException;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/** Writes files that do not exist yet, with their folders: all of them, or none. */
final class NewFiles {
  /** What has been made so far, the newest first. */
  private final Deque<Path> made = new ArrayDeque<>();

  private NewFiles() {}

  /**
   * Writes each file's bytes.
   *
   * @throws InputException if one exists or cannot be written
   */
  static void write(Map<Path, byte[]> files) {
    for (Path file : files.keySet()) {
      if (Files.exists(file, NOFOLLOW_LINKS)) {
        throw new InputException(
            Files.isDirectory(file)
                ? file + ": this is a folder. Name a new file in it."
                : file + ": it exists, and is left as it is. Choose another path, or remove it.");
      }
    }
    files.forEach(new NewFiles()::writeOrUndoAll);
  }

  private void writeOrUndoAll(Path file, byte[] bytes) {
    try {
      makeFolderOf(file.toAbsolutePath());
      try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
        made.push(file);
        out.write(bytes);
      }
    } catch (IOException e) {
      made.forEach(path -> path.toFile().delete());
      throw new InputException(
          file + ": cannot write it: " + TextFiles.reason(e) + ". Choose another path.", e);
    }
  }

  private void makeFolderOf(Path path) throws IOException {
    Path folder = path.getParent();
    if (folder == null || Files.isDirectory(folder)) {
      return;
    }
    if (Files.exists(folder, NOFOLLOW_LINKS)) {
      throw new IOException(folder + " is not a folder");
    }
    makeFolderOf(folder);
    made.push(Files.createDirectory(folder));
  }
}
