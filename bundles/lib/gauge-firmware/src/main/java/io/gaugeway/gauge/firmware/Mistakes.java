package io.gaugeway.gauge.firmware;

import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import java.util.ArrayList;
import java.util.List;

/** The rules that one exchange broke, by the names that a trace shows. */
public final class Mistakes {
  private final Exchange exchange;
  private final List<String> found = new ArrayList<>();

  public Mistakes(Exchange exchange) {
    this.exchange = exchange;
  }

  /** Notes a mistake. A driver finds out what a chip has by trying, so only a host makes them. */
  public void add(String name, String sentence) {
    if (exchange.byHost()) {
      found.add(name + ": " + sentence);
    }
  }

  public void readOnly(String command) {
    add("read-only", command + " cannot be written");
  }

  public void sealed(String command) {
    add("sealed", command + " needs an unsealed gauge");
  }

  public void reserved(int code) {
    add("reserved", String.format("the gauge has no command 0x%02x", code));
  }

  /** This is told of a driver too, since the host could not otherwise see why its keys failed. */
  void unsealInterrupted(String sentence) {
    found.add("unseal-interrupted: " + sentence);
  }

  public Explanation explanation(String meaning, boolean secret) {
    return new Explanation(meaning, found, secret);
  }
}
