package io.gaugeway.testkit;

import io.gaugeway.api.PackDefinition;
import java.nio.file.Files;
import java.nio.file.Path;

/** The project's example packs and other files, from whichever module's folder a test runs in. */
public final class ExamplePacks {
  public static final String LAPTOP = "launcher/packs/laptop-4s.yaml";
  public static final String NOTEBOOK = "launcher/packs/notebook-3s.yaml";
  public static final String HANDHELD = "launcher/packs/handheld-1s.yaml";
  public static final String DRILL = "launcher/packs/drill-6s.yaml";
  public static final String CELL = "launcher/packs/cell-1s.yaml";
  public static final String SOLAR = "launcher/packs/solar-16s.yaml";

  private ExamplePacks() {}

  /** Returns a file that is named from the project's root, as a path from the working directory. */
  public static Path path(String fromRoot) {
    Path here = Path.of("").toAbsolutePath();
    for (Path folder = here; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(LAPTOP))) {
        return here.relativize(folder).resolve(fromRoot);
      }
    }
    throw new IllegalStateException(
        here + " is not within Gaugeway's source tree, which holds " + fromRoot);
  }

  /** Returns the laptop's pack with some changes, each as {@code key=value}. */
  public static PackDefinition laptop(String... changes) {
    return pack(LAPTOP, changes);
  }

  /** Returns a pack file that is named from the project's root, with some changes. */
  public static PackDefinition pack(String file, String... changes) {
    return changed(PackDefinition.ofFile(path(file)), changes);
  }

  static PackDefinition changed(PackDefinition original, String... changes) {
    PackDefinition definition = original;
    for (String change : changes) {
      definition = definition.with(change);
    }
    return definition;
  }
}
