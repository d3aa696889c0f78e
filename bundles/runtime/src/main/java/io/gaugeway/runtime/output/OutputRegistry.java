package io.gaugeway.runtime.output;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The whiteboard of output factories, and the outputs that follow it. Thread-safe. */
public final class OutputRegistry {
  private final List<RankedFactory> factories = new ArrayList<>();
  private final List<ManagedOutput> outputs = new ArrayList<>();

  /** Returns when each output of the factory's type has moved to it, or has refused it. */
  public synchronized void add(OutputFactory service, Map<String, Object> properties) {
    RankedFactory factory = RankedFactory.of(service, properties);
    factories.add(factory);
    follow(factory.type());
  }

  /** Returns when no output uses the factory, so that none outlives its bundle. */
  public synchronized void remove(OutputFactory service) {
    List<RankedFactory> gone =
        factories.stream().filter(factory -> factory.service() == service).toList();
    factories.removeAll(gone);
    gone.forEach(factory -> follow(factory.type()));
  }

  private void follow(String type) {
    for (ManagedOutput output : List.copyOf(outputs)) {
      if (output.type().equals(type)) {
        output.follow(candidates(type));
      }
    }
  }

  private List<RankedFactory> candidates(String type) {
    return factories.stream()
        .filter(factory -> factory.type().equals(type))
        .sorted(RankedFactory.BEST_FIRST)
        .toList();
  }

  /** Starts an output, as {@link Packs#serve} describes. */
  public synchronized Output open(
      String type, Map<String, String> settings, Packs packs, Consumer<String> messages) {
    ManagedOutput output =
        new ManagedOutput(type.toLowerCase(Locale.ROOT), settings, packs, messages, messages);
    List<RankedFactory> candidates = candidates(output.type());
    if (candidates.isEmpty()) {
      throw unknown(type);
    }
    output.start(candidates);
    outputs.add(output);
    return new Output() {
      @Override
      public String address() {
        return output.address();
      }

      @Override
      public void close() {
        OutputRegistry.this.close(output);
      }
    };
  }

  private InputException unknown(String type) {
    List<String> types = factories.stream().map(RankedFactory::type).distinct().sorted().toList();
    return new InputException(
        "no started bundle offers the output "
            + Names.quoted(type)
            + ". "
            + (types.isEmpty()
                ? "Install the feature gaugeway-" + type + "."
                : Names.suggest(type, types) + " For another type, install its bundle."));
  }

  /** Adds an output that starts as soon as a factory can serve it. */
  synchronized void openOrWait(ManagedOutput output) {
    outputs.add(output);
    output.follow(candidates(output.type()));
  }

  private synchronized void close(ManagedOutput output) {
    if (outputs.remove(output)) {
      output.stop();
    }
  }

  public synchronized void closeAll() {
    List.copyOf(outputs).forEach(this::close);
  }
}
