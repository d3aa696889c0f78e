package io.gaugeway.tests.embedding;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * A program that stores configurations, and then starts bundles in a shuffled order, in whichever
 * framework is on its class path. It stops the framework when its standard input ends.
 */
final class ShuffledStart {
  private ShuffledStart() {}

  /**
   * Takes a seed, the framework's storage, the folder of the bundles, and then each configuration
   * as lines: its factory's PID, and each {@code key=value}.
   */
  public static void main(String... args) throws Exception {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(
                Map.of(Constants.FRAMEWORK_STORAGE, args[1], "gosh.args", "--nointeractive"));
    framework.start();
    System.out.println("framework " + framework.getSymbolicName());
    Random random = new Random(Long.parseLong(args[0]));
    List<File> jars =
        Arrays.asList(new File(args[2]).listFiles(file -> file.getName().endsWith(".jar")));
    Collections.sort(jars);
    Collections.shuffle(jars, random);
    List<Bundle> bundles = new ArrayList<>();
    for (File jar : jars) {
      bundles.add(framework.getBundleContext().installBundle("reference:" + jar.toURI()));
    }

    Bundle admin =
        bundles.stream()
            .filter(bundle -> bundle.getSymbolicName().endsWith("configadmin"))
            .findFirst()
            .orElseThrow();
    admin.start();
    for (String configuration : List.of(args).subList(3, args.length)) {
      configure(admin, configuration.lines().toList());
    }
    admin.stop();

    Collections.shuffle(bundles, random);
    for (Bundle bundle : bundles) {
      long before = System.nanoTime();
      bundle.start();
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - before);
      System.out.println("started " + bundle.getSymbolicName() + " in " + seconds + " s");
    }
    System.out.println("all started");

    System.in.readAllBytes();
    framework.stop();
    System.exit(framework.waitForStop(20_000).getType() == FrameworkEvent.STOPPED ? 0 : 1);
  }

  @SuppressWarnings("JdkObsolete")
  private static void configure(Bundle admin, List<String> lines) throws Exception {
    Dictionary<String, Object> properties = new Hashtable<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] keyAndValue = line.split("=", 2);
      properties.put(keyAndValue[0], keyAndValue[1]);
    }
    Class<?> api = admin.loadClass("org.osgi.service.cm.ConfigurationAdmin");
    BundleContext context = admin.getBundleContext();
    Object configuration =
        api.getMethod("createFactoryConfiguration", String.class, String.class)
            .invoke(context.getService(context.getServiceReference(api)), lines.get(0), "?");
    admin
        .loadClass("org.osgi.service.cm.Configuration")
        .getMethod("update", Dictionary.class)
        .invoke(configuration, properties);
  }
}
