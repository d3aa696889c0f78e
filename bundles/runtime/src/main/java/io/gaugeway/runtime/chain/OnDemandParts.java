package io.gaugeway.runtime.chain;

import io.gaugeway.api.Kind;
import java.util.function.BiConsumer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Asks the launcher for the bundle of a part that is missing. Other containers have no such
 * service, and nothing happens there.
 *
 * <p>The factory is registered on the calling thread, which may be composing a pack. That gives no
 * pack a reason to recompose: the type had no factory before, and for a type that it does not know
 * the launcher installs all it has, so no pack can be waiting for one of its parts.
 */
public final class OnDemandParts {
  private static final String INSTALLER = "(gaugeway.part-installer=true)";

  private OnDemandParts() {}

  static void request(Kind kind, String type) {
    request(kind.key(), type);
  }

  /** Asks for the bundle that stores history. */
  public static void requestHistoryStore() {
    request("history", "*");
  }

  static void requestAll() {
    request("*", "*");
  }

  @SuppressWarnings("unchecked") // The service property stands for the type arguments.
  private static void request(String kind, String type) {
    Bundle runtime = FrameworkUtil.getBundle(OnDemandParts.class);
    BundleContext context = runtime == null ? null : runtime.getBundleContext();
    if (context == null) {
      return;
    }
    try {
      for (ServiceReference<?> reference :
          context.getServiceReferences(BiConsumer.class, INSTALLER)) {
        Object installer = context.getService(reference);
        try {
          if (installer != null) {
            ((BiConsumer<String, String>) installer).accept(kind, type);
          }
        } finally {
          context.ungetService(reference);
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
