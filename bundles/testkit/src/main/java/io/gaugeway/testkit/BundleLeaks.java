package io.gaugeway.testkit;

import static io.gaugeway.testkit.Waiting.await;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;

/** Checks that a bundle's old revisions leave nothing behind. */
public final class BundleLeaks {
  private static final int UPDATES = 100;

  private BundleLeaks() {}

  /**
   * Updates a bundle from its own jar once, and then a hundred times more. Fails if those leave a
   * thread, an open file or a class loader.
   *
   * @param someClass the name of any class in the bundle
   */
  public static void assertNoneAfterUpdates(Bundle bundle, String someClass) throws Exception {
    bundle.update();
    long files = LocalMachine.openFiles();
    int threads = Thread.activeCount();
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int i = 0; i < UPDATES; i++) {
      loaders.add(new WeakReference<>(bundle.loadClass(someClass).getClassLoader()));
      bundle.update();
    }
    await(
        "the threads and files are back at their first count",
        () -> Thread.activeCount() <= threads && LocalMachine.openFiles() <= files);
    await(
        "each old class loader is collected",
        () -> {
          System.gc();
          return loaders.stream().allMatch(loader -> loader.get() == null);
        });
  }
}
