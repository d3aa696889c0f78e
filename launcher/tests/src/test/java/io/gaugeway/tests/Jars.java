package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Builds and bends bundles, as their authors and their accidents do. */
public final class Jars {
  private static final Path BUILT = Path.of("features/target/classes/io/gaugeway/features");
  private static final Path OWN_PART = Path.of("launcher/examples/own-part");

  private Jars() {}

  public static Path of(String name) {
    return BUILT.resolve("io.gaugeway." + name + "-0.1.0.jar");
  }

  /**
   * Builds the example part with the JDK's tools and the API jar alone, after an edit of its text.
   */
  public static Path ownPart(Path folder, UnaryOperator<String> edit) throws IOException {
    Path work = Files.createTempDirectory(folder, "build");
    for (String name :
        List.of("MANIFEST.MF", "OSGI-INF/long-lead.xml", "com/example/LongLead.java")) {
      Files.createDirectories(work.resolve(name).getParent());
      Files.writeString(work.resolve(name), edit.apply(Files.readString(OWN_PART.resolve(name))));
    }
    Path jar = work.resolve("long-lead.jar");
    tool("javac", "-cp", of("api"), work.resolve("com/example/LongLead.java"));
    tool(
        "jar",
        "-c",
        "-f",
        jar,
        "-m",
        work.resolve("MANIFEST.MF"),
        "-C",
        work,
        "com",
        "-C",
        work,
        "OSGI-INF");
    return jar;
  }

  private static void tool(String name, Object... args) {
    StringWriter said = new StringWriter();
    int status =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(
                new PrintWriter(said),
                new PrintWriter(said),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    assertThat(status).as("%s", said).isZero();
  }

  /** Copies a jar into place in one move. */
  public static void put(Path jar, Path target) throws IOException {
    Files.move(
        Files.copy(jar, target.resolveSibling(".part")), target, StandardCopyOption.ATOMIC_MOVE);
  }

  public static void update(Bundle bundle, Path jar) {
    try (InputStream bytes = Files.newInputStream(jar)) {
      bundle.update(bytes);
    } catch (IOException | BundleException e) {
      throw new AssertionError(e);
    }
  }
}
