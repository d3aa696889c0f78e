package io.gaugeway.launcher;

import java.util.Collection;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Asks Declarative Services why a bundle's component failed. Its API lives inside the framework,
 * not on this class path, so the call is reflective.
 */
final class ComponentFailure {
  private static final String SCR = "org.osgi.service.component.runtime.ServiceComponentRuntime";
  private static final String UNKNOWN = "its component class cannot be loaded";

  private ComponentFailure() {}

  /** Returns the innermost cause, in a line. */
  static String of(Bundle bundle, BundleContext context) {
    try {
      ServiceReference<?> reference = context.getAllServiceReferences(SCR, null)[0];
      Class<?> api = reference.getBundle().loadClass(SCR);
      Object scr = context.getService(reference);
      for (Object component :
          (Collection<?>)
              api.getMethod("getComponentDescriptionDTOs", Bundle[].class)
                  .invoke(scr, (Object) new Bundle[] {bundle})) {
        for (Object configuration :
            (Collection<?>)
                api.getMethod("getComponentConfigurationDTOs", component.getClass())
                    .invoke(scr, component)) {
          if (configuration.getClass().getField("failure").get(configuration)
              instanceof String trace) {
            return trace
                .lines()
                .filter(line -> !line.startsWith("\t") && !line.isBlank())
                .reduce(UNKNOWN, (outer, inner) -> inner.replace("Caused by: ", ""));
          }
        }
      }
      return UNKNOWN;
    } catch (ReflectiveOperationException | InvalidSyntaxException e) {
      return UNKNOWN;
    }
  }
}
