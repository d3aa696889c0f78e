package io.gaugeway.runtime;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.runtime.spec.CheckedSettings;
import io.gaugeway.runtime.spec.Node;
import io.gaugeway.runtime.spec.Origin;
import io.gaugeway.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The whiteboard of output factories, and the outputs that each has open. Thread-safe. */
final class Outputs {
  private final Map<String, OutputFactory> factories = new HashMap<>();
  private final Map<Output, OutputFactory> running = new HashMap<>();

  synchronized void add(OutputFactory factory, Map<String, Object> properties) {
    factories.put(String.valueOf(properties.get(PartFactory.TYPE)), factory);
  }

  /** An output cannot outlive its bundle. */
  synchronized void remove(OutputFactory factory) {
    factories.values().remove(factory);
    Map.copyOf(running)
        .forEach(
            (output, maker) -> {
              if (maker == factory) {
                close(output);
              }
            });
  }

  synchronized Output open(
      String type, Map<String, String> values, Packs packs, Consumer<String> messages) {
    OutputFactory factory = factories.get(type);
    if (factory == null) {
      throw new InputException(
          "no started bundle offers the output "
              + Names.quoted(type)
              + ". Install the feature gaugeway-"
              + type
              + ".");
    }
    Output output = open(factory, type, values, packs, messages);
    running.put(output, factory);
    return new Output() {
      @Override
      public String address() {
        return output.address();
      }

      @Override
      public void close() {
        Outputs.this.close(output);
      }
    };
  }

  static Output open(
      OutputFactory factory,
      String type,
      Map<String, String> values,
      Packs packs,
      Consumer<String> messages) {
    Origin origin = Origin.typed(type);
    Node.Mapping settings = Node.Mapping.empty(origin);
    for (Map.Entry<String, String> value : values.entrySet()) {
      settings =
          settings.with(
              value.getKey().toLowerCase(Locale.ROOT), new Node.Scalar(value.getValue(), origin));
    }
    return factory.open(new CheckedSettings("", settings, factory.settings()), packs, messages);
  }

  private synchronized void close(Output output) {
    if (running.remove(output) != null) {
      output.close();
    }
  }

  synchronized void closeAll() {
    List.copyOf(running.keySet()).forEach(this::close);
  }
}
