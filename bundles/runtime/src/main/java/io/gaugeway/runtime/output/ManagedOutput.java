package io.gaugeway.runtime.output;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.runtime.log.RuntimeLog;
import io.gaugeway.runtime.spec.CheckedSettings;
import io.gaugeway.runtime.spec.Node;
import io.gaugeway.runtime.spec.Origin;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/**
 * One output that was asked for, served by whichever factory of its type is the best that works.
 * Guarded by the lock of its {@link OutputRegistry}.
 */
final class ManagedOutput {
  /** The launcher reads this service property to learn whether a deployed bundle took over. */
  private static final String BUNDLE = "gaugeway.output.bundle";

  private final String type;
  private final Map<String, String> values;
  private final Packs packs;
  private final Consumer<String> warnings;
  private final Consumer<String> notices;

  /** Factories that failed to open this output. They are tried again only when no other serves. */
  private final Set<RankedFactory> failed = new HashSet<>();

  private @Nullable Serving serving;
  private volatile String address = "";

  private record Serving(
      RankedFactory factory, Output output, @Nullable ServiceRegistration<Output> registration) {}

  ManagedOutput(
      String type,
      Map<String, String> values,
      Packs packs,
      Consumer<String> warnings,
      Consumer<String> notices) {
    this.type = type;
    this.values = new LinkedHashMap<>(values);
    this.packs = packs;
    this.warnings = warnings;
    this.notices = notices;
  }

  String type() {
    return type;
  }

  /** Returns where it serves, or where it last did. Thread-safe. */
  String address() {
    return address;
  }

  /**
   * Opens it for the first time. A factory that crashes gives way to the next.
   *
   * @throws InputException if the settings are refused, or each factory crashes
   */
  void start(List<RankedFactory> bestFirst) {
    for (RankedFactory factory : bestFirst) {
      try {
        moveTo(factory);
        return;
      } catch (InputException e) {
        throw e;
      } catch (RuntimeException | Error e) {
        String problem = noteFailure(factory, e);
        if (failed.containsAll(bestFirst)) {
          throw new InputException(problem, e);
        }
        warnings.accept(problem);
      }
    }
  }

  /** Moves to the best factory that works, or waits if there is none. */
  void follow(List<RankedFactory> bestFirst) {
    failed.retainAll(bestFirst);
    Serving before = serving;
    if (before != null && !bestFirst.contains(before.factory())) {
      stopAndReport();
    }
    for (RankedFactory factory :
        bestFirst.stream().sorted(Comparator.comparing(failed::contains)).toList()) {
      if (serving != null && serving.factory().equals(factory)) {
        return;
      }
      try {
        moveTo(factory);
        notices.accept("Serving " + address);
        return;
      } catch (RuntimeException | Error e) {
        warnings.accept(noteFailure(factory, e));
      }
    }
    if (before != null) {
      warnings.accept(
          "The output " + type + " has stopped, and waits for a bundle that offers it.");
    }
  }

  private String noteFailure(RankedFactory factory, Throwable failure) {
    failed.add(factory);
    String problem = "The output " + type + " of bundle " + factory.bundleId() + " failed to start";
    if (failure instanceof InputException) {
      return problem + ": " + failure.getMessage();
    }
    RuntimeLog.warn(problem, failure);
    return problem + ": " + failure;
  }

  /** The old output holds the port, so it closes first, but only once the settings are accepted. */
  private void moveTo(RankedFactory factory) {
    CheckedSettings settings = settingsFor(factory);
    stopAndReport();
    Output output =
        requireNonNull(
            factory.service().open(settings, packs, warnings), "the factory returned null");
    try {
      address = output.address();
      serving = new Serving(factory, output, register(factory, output));
    } catch (RuntimeException | Error e) {
      output.close();
      throw e;
    }
    failed.remove(factory);
  }

  private CheckedSettings settingsFor(RankedFactory factory) {
    Origin origin = Origin.typed(type);
    Node.Mapping settings = Node.Mapping.empty(origin);
    for (Map.Entry<String, String> value : values.entrySet()) {
      settings =
          settings.with(
              value.getKey().toLowerCase(Locale.ROOT), new Node.Scalar(value.getValue(), origin));
    }
    return new CheckedSettings("", settings, factory.service().settings());
  }

  @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
  private @Nullable ServiceRegistration<Output> register(RankedFactory factory, Output output) {
    Bundle runtime = FrameworkUtil.getBundle(ManagedOutput.class);
    BundleContext context = runtime == null ? null : runtime.getBundleContext();
    return context == null
        ? null
        : context.registerService(
            Output.class,
            output,
            new Hashtable<>(Map.of(PartFactory.TYPE, type, BUNDLE, factory.bundleId())));
  }

  /** An output that fails as it closes must not keep the next from starting. */
  private void stopAndReport() {
    try {
      stop();
    } catch (RuntimeException | Error e) {
      RuntimeLog.warn("The output " + type + " failed as it closed", e);
    }
  }

  void stop() {
    Serving old = serving;
    serving = null;
    if (old != null) {
      if (old.registration() != null) {
        old.registration().unregister();
      }
      old.output().close();
    }
  }
}
