package io.gaugeway.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** The floor of a start: Felix with Declarative Services, started and stopped. */
public final class BareFelix {
  private BareFelix() {}

  public static void main(String[] args) throws Exception {
    Framework felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                "launcher/benchmarks/target/felix-cache",
                Constants.FRAMEWORK_STORAGE_CLEAN,
                Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT));
    felix.start();
    List<Bundle> bundles = new ArrayList<>();
    for (File jar : requireNonNull(new File("launcher/cli/target/gaugeway/bundles").listFiles())) {
      if (jar.getName().startsWith("org.osgi.")
          || jar.getName().startsWith("org.apache.felix.scr")) {
        bundles.add(felix.getBundleContext().installBundle("reference:" + jar.toURI()));
      }
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    felix.stop();
    felix.waitForStop(0);
  }
}
