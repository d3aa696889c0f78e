package io.gaugeway.output.serving;

import io.gaugeway.api.Battery;
import io.gaugeway.api.PackEvent;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** All {@link Battery} services, each with what it last told. Thread-safe. */
public final class Fleet implements AutoCloseable {
  /** Hears of packs on their own threads, so it must not wait for anything. */
  public interface Observer {
    default void onReading(Watched pack) {}

    default void onEvent(PackEvent event) {}

    default void onGone(Watched pack) {}
  }

  private final Map<String, Watched> packs = new ConcurrentSkipListMap<>();
  private final ServiceTracker<Battery, Watched> tracker;

  public Fleet(BundleContext context, Observer observer) {
    tracker =
        new ServiceTracker<>(context, Battery.class, null) {
          @Override
          public @Nullable Watched addingService(ServiceReference<Battery> reference) {
            Battery battery = context.getService(reference);
            if (battery == null) {
              return null;
            }
            Watched pack = new Watched(battery, observer);
            packs.put(battery.id(), pack);
            observer.onReading(pack);
            battery.listen(pack);
            return pack;
          }

          @Override
          public void removedService(ServiceReference<Battery> reference, Watched pack) {
            pack.battery().unlisten(pack);
            packs.remove(pack.id(), pack);
            observer.onGone(pack);
            context.ungetService(reference);
          }
        };
    tracker.open();
  }

  /** Returns the packs by id. The view follows as they come and go. */
  public Collection<Watched> all() {
    return packs.values();
  }

  public Optional<Watched> find(String id) {
    return Optional.ofNullable(packs.get(id));
  }

  @Override
  public void close() {
    tracker.close();
  }
}
