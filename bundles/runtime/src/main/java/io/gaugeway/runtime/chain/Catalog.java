package io.gaugeway.runtime.chain;

import io.gaugeway.api.Kind;
import io.gaugeway.api.part.PartFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** The whiteboard of part factories. Thread-safe. */
public final class Catalog {
  private static final Comparator<Factory> BEST_FIRST =
      Comparator.<Factory>comparingInt(factory -> factory.ranking)
          .thenComparingLong(factory -> factory.serviceId)
          .reversed();

  private final List<Factory> factories = new CopyOnWriteArrayList<>();

  /** Adds a factory, and returns false if its service properties do not say what it makes. */
  public boolean add(PartFactory service, ServiceReference<?> reference) {
    Optional<Kind> kind = Kind.of(String.valueOf(reference.getProperty(PartFactory.KIND)));
    if (kind.isEmpty() || !(reference.getProperty(PartFactory.TYPE) instanceof String type)) {
      return false;
    }
    Factory factory = new Factory(kind.get(), type.toLowerCase(Locale.ROOT), service, reference);
    if (!registered(factory.kind, factory.type).isEmpty()) {
      factory.warmUp(reference.getBundle());
    }
    return factories.add(factory);
  }

  public void remove(ServiceReference<?> reference) {
    Object id = reference.getProperty(Constants.SERVICE_ID);
    factories.removeIf(factory -> id.equals(factory.serviceId));
  }

  boolean has(Factory factory) {
    return factories.contains(factory);
  }

  /** Returns the factories of one type, best first. */
  List<Factory> candidates(Kind kind, String type) {
    if (registered(kind, type).isEmpty()) {
      OnDemandParts.request(kind, type);
    }
    return registered(kind, type);
  }

  private List<Factory> registered(Kind kind, String type) {
    return factories.stream()
        .filter(factory -> factory.kind == kind && factory.type.equals(type))
        .sorted(BEST_FIRST)
        .toList();
  }

  List<String> types(Kind kind) {
    return factories.stream()
        .filter(factory -> factory.kind == kind)
        .map(factory -> factory.type)
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the best factory of each type, by kind and type. */
  public List<Factory> best() {
    OnDemandParts.requestAll();
    List<Factory> best = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      types(kind).forEach(type -> candidates(kind, type).stream().findFirst().ifPresent(best::add));
    }
    return best;
  }

  /** Returns the factory whose own code a stack frame is in, if there is one. */
  Optional<Factory> owning(StackTraceElement frame) {
    return factories.stream()
        .filter(factory -> factory.service.getClass().getName().equals(frame.getClassName()))
        .findFirst();
  }
}
