package io.gaugeway.runtime.schedule;

import java.time.Duration;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleListener;
import org.osgi.framework.Constants;

/**
 * Tells whether bundles are still starting. Until they have settled, a type that none offers is no
 * sign of a mistake. Thread-safe.
 */
public final class BundleActivity implements BundleListener {
  private static final long QUIET_NANOS = Duration.ofSeconds(3).toNanos();

  private final Bundle framework;
  private volatile long changedNanos = System.nanoTime();

  public BundleActivity(BundleContext context) {
    framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION);
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    changedNanos = System.nanoTime();
  }

  public boolean hasSettled() {
    return framework.getState() == Bundle.ACTIVE && System.nanoTime() - changedNanos > QUIET_NANOS;
  }
}
