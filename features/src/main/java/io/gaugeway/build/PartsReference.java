package io.gaugeway.build;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Keeps the manual's parts reference equal to what the built parts say of themselves. */
public final class PartsReference {
  private static final String FIRST_PART = "\n## ";

  private PartsReference() {}

  /** Takes the page, and then the command that prints the parts as Markdown. */
  public static void main(String... args) throws IOException, InterruptedException {
    Process command =
        new ProcessBuilder(List.of(args).subList(1, args.length))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String parts = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (command.waitFor() != 0) {
      throw new IOException("The parts cannot be listed.");
    }
    update(Path.of(args[0]), parts.replace("\r\n", "\n"), "true".equals(System.getenv("CI")));
  }

  /** Replaces all that follows the page's introduction. In CI a difference is an error. */
  static void update(Path page, String parts, boolean inCi) throws IOException {
    String old = Files.readString(page);
    int start = old.indexOf(FIRST_PART);
    String current = (start < 0 ? old : old.substring(0, start)) + parts;
    if (current.equals(old)) {
      return;
    }
    if (inCi) {
      throw new IOException(page + " is out of date. Run 'mvn package', and commit the page.");
    }
    Files.writeString(page, current);
  }
}
