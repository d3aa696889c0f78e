package io.gaugeway.runtime.spec;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a value was written.
 *
 * @param where such as {@code pack.yaml:12}, or {@code --set cells.soc}
 * @param folder what a path in the value is relative to; null for a value that may name no file
 */
public record Origin(String where, @Nullable Path folder) {
  /** Returns the origin of a value from someone who may reach neither files nor hardware. */
  public static Origin ofClient(String where) {
    return new Origin(where, null);
  }

  public boolean isRemote() {
    return folder == null;
  }

  /** Returns the origin of a value that was typed, not saved in a file. */
  public static Origin typed(String where) {
    return new Origin(where, Path.of(""));
  }

  public InputException problem(String causeAndFix) {
    return new InputException(where + ": " + causeAndFix);
  }

  /** Returns a path that was written here. */
  public Path resolve(String path) {
    if (folder == null) {
      throw problem(Names.quoted(path) + " would be a file, and none can be named from here.");
    }
    try {
      return folder.resolve(path);
    } catch (InvalidPathException e) {
      throw problem(Names.quoted(path) + " cannot be a file's name here: " + e.getReason() + ".");
    }
  }
}
