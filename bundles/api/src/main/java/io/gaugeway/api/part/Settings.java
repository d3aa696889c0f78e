package io.gaugeway.api.part;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Setting;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Values that have been checked against their {@link Setting}s, with defaults filled in. Asking for
 * one that has neither a value nor a default is a programming error. Immutable.
 */
@ProviderType
public interface Settings {
  /** Returns whether the user gave this key. */
  boolean has(String name);

  int integer(String name);

  double number(String name);

  double[] numbers(String name);

  /** Returns a text or a choice. */
  String text(String name);

  /** Returns a text as a path, relative to the file that holds it. */
  Path path(String name);

  List<Path> files(String name);

  Settings group(String name);

  /** Returns an error that names the file and line of this key, or else of the map around it. */
  InputException problem(String name, String causeAndFix);
}
