package io.gaugeway.output.serving;

import io.gaugeway.api.part.Settings;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Passwords and tokens. They come from a file or the environment, since any user can see a command
 * line.
 */
public final class Secrets {
  private Secrets() {}

  /**
   * Returns the first line of the file that a setting names, or else a variable of the environment.
   */
  public static Optional<String> read(Settings settings, String fileKey, String variable) {
    if (!settings.has(fileKey)) {
      return Optional.ofNullable(System.getenv(variable)).filter(value -> !value.isEmpty());
    }
    Path file = settings.path(fileKey);
    try (InputStream bytes = Files.newInputStream(file)) {
      return Optional.of(
          TextFiles.text(bytes, 1 << 20)
              .lines()
              .findFirst()
              .filter(line -> !line.isBlank())
              .orElseThrow(
                  () ->
                      settings.problem(
                          fileKey, file + " is empty. Put the secret on its first line.")));
    } catch (IOException e) {
      throw settings.problem(fileKey, file + " cannot be read: " + TextFiles.reason(e) + ".");
    }
  }
}
