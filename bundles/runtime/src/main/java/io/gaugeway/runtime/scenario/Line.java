package io.gaugeway.runtime.scenario;

import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.text.Names;

/** A step with its wording and its place. */
record Line(Step step, String text, Origin origin) {
  InputException mistake(String causeAndFix) {
    return origin.problem(Names.quoted(text) + ": " + causeAndFix);
  }

  RunException failure(String cause) {
    return new RunException(origin.where() + ": " + Names.quoted(text) + " " + cause);
  }
}
