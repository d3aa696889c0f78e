package io.gaugeway.cli;

import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Keeps what comes on a pipe in a temporary file, since it is read more than once. */
final class PipeCopy implements ITypeConverter<Path> {
  private static final int MOST_MIB = 4;
  private static final int MOST_BYTES = MOST_MIB << 20;
  private static final String PREFIX = "gaugeway-pipe-";

  /** Returns the path of an argument, or of its copy if it is a pipe. */
  @Override
  public Path convert(String argument) {
    Path path = Path.of(argument);
    boolean isPipe =
        Target.OWN_STREAM.matcher(argument).matches()
            && Files.exists(path)
            && !Files.isRegularFile(path)
            && !Files.isDirectory(path);
    return isPipe ? of(path) : path;
  }

  /** Returns the copy, whose path ends in the pipe's. It is deleted when the program ends. */
  private static Path of(Path pipe) {
    try (InputStream in = Files.newInputStream(pipe)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new TypeConversionException(
            pipe + ": it gives over " + MOST_MIB + " MiB, so it is no pack file and no dump.");
      }
      Path copy = Files.createTempDirectory(PREFIX);
      copy.toFile().deleteOnExit();
      for (Path name : pipe.normalize()) {
        copy = Files.createDirectories(copy).resolve(name);
        copy.toFile().deleteOnExit();
      }
      return Files.write(copy, bytes);
    } catch (IOException e) {
      throw new TypeConversionException(
          pipe + ": cannot copy it: " + TextFiles.reason(e) + ". Save it as a file first.");
    }
  }

  /** Returns a message that names the pipe where it named the copy. */
  static String withPipesName(String message) {
    return message.replaceAll("\\S*" + PREFIX + "\\d+", "");
  }
}
