package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import io.gaugeway.text.TextFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** A file that a command writes: checked before the work, and replaced whole or not at all. */
record OutputFile(Path file) {
  /** Writes a file's text. */
  @FunctionalInterface
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /**
   * @throws InputException if the file cannot be written, or is one of the command's inputs
   */
  static OutputFile checked(Path file, List<Path> inputs) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null
        || !Files.isDirectory(folder)
        || !Files.isWritable(folder)
        || (Files.exists(file) && !Files.isRegularFile(file))) {
      throw new InputException(
          file + ": cannot write there. Check that its folder exists and is yours.");
    }
    refuseInput(file, inputs);
    return new OutputFile(file);
  }

  /** Throws an {@link InputException} if the file is one of the command's inputs. */
  static void refuseInput(Path file, List<Path> inputs) {
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new InputException(
              file + ": this is an input, and would be lost. Write to another file.");
        }
      }
    } catch (IOException e) {
      throw new InputException(file + ": " + TextFiles.reason(e) + ".", e);
    }
  }

  void write(Content content) {
    Path partial =
        file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    try {
      try (OutputStream bytes = Files.newOutputStream(partial);
          Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(
                      file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes,
                      UTF_8))) {
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new RunException(file + ": cannot write it: " + TextFiles.reason(e) + ".", e);
    } finally {
      partial.toFile().delete();
    }
  }
}
