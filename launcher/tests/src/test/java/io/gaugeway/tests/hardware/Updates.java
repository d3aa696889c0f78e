package io.gaugeway.tests.hardware;

import static io.gaugeway.tests.Shared.await;

import io.gaugeway.tests.Jars;
import io.gaugeway.tests.Shared;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;

final class Updates {
  private Updates() {}

  static void leakNothing(Bundle bundle, String someClass) throws Exception {
    Path jar = Jars.of(bundle.getSymbolicName().replace("io.gaugeway.", ""));
    Jars.update(bundle, jar);
    long files = Shared.openFiles();
    int threads = Thread.activeCount();
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      loaders.add(new WeakReference<>(bundle.loadClass(someClass).getClassLoader()));
      Jars.update(bundle, jar);
    }
    await(
        "the threads and files are back at their first count",
        () -> Thread.activeCount() <= threads && Shared.openFiles() <= files);
    await(
        "each old class loader is collected",
        () -> {
          System.gc();
          return loaders.stream().allMatch(loader -> loader.get() == null);
        });
  }
}
