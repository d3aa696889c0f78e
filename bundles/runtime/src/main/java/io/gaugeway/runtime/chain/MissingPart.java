package io.gaugeway.runtime.chain;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.InputException;
import io.gaugeway.runtime.spec.Section;
import io.gaugeway.text.Names;
import java.util.List;

/** A pack names a type that no bundle offers now. That is a mistake, or a reason to wait. */
public final class MissingPart extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final String waitsFor;

  MissingPart(Section section, Catalog catalog) {
    super(
        section.origin().where()
            + ": unknown "
            + section.kind().key()
            + " type "
            + Names.quoted(section.type())
            + ". "
            + fix(section, catalog));
    waitsFor =
        "waits for "
            + section.kind().key()
            + " "
            + section.type()
            + ": no started bundle offers it";
  }

  private static String fix(Section section, Catalog catalog) {
    List<String> types = catalog.types(section.kind());
    return types.isEmpty()
        ? "Start the bundle that offers it."
        : Names.suggest(section.type(), types);
  }

  public String waitsFor() {
    return waitsFor;
  }

  public InputException asMistake() {
    return new InputException(requireNonNull(getMessage()), this);
  }
}
