package io.gaugeway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaugeway.api.RunException;
import java.io.IOException;
import java.io.InputStream;

/** The files that {@code init} starts from. The build copies them from the examples. */
final class Templates {
  private Templates() {}

  static String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  static byte[] bytes(String name) {
    return resource("/io/gaugeway/cli/templates/" + name);
  }

  /** Returns any file on the class path. */
  static byte[] resource(String path) {
    try (InputStream bytes = Templates.class.getResourceAsStream(path)) {
      if (bytes == null) {
        throw new RunException("this Gaugeway lacks " + path + ". Build or install it again.");
      }
      return bytes.readAllBytes();
    } catch (IOException e) {
      throw new RunException(path + " cannot be read: " + e, e);
    }
  }
}
