package io.gaugeway.tests.embedding;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Jars;
import java.io.File;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** The bundles with no launcher: the API is a bundle too, so this test sees none of its classes. */
class BareFelixIT {
  static final Path GATEWAY =
      Path.of("launcher/examples/gateway/target/io.gaugeway.example.gateway-0.1.0.jar");

  private Framework felix;
  private Bundle admin;

  @BeforeEach
  void start(@TempDir Path cache) throws Exception {
    felix =
        new FrameworkFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, cache.toString()));
    felix.start();
    BundleContext context = felix.getBundleContext();

    context.installBundle(GATEWAY.toUri().toString());
    for (File jar :
        Jars.of("api").getParent().toFile().listFiles(file -> file.getName().endsWith(".jar"))) {
      context.installBundle(jar.toURI().toString());
    }
    for (Bundle bundle : context.getBundles()) {
      bundle.start();
      admin = bundle.getSymbolicName().endsWith("configadmin") ? bundle : admin;
    }
  }

  @AfterEach
  void stop() throws Exception {
    felix.stop();
    felix.waitForStop(10_000);
  }

  private Object configuration() throws Exception {
    Class<?> api = admin.loadClass("org.osgi.service.cm.ConfigurationAdmin");
    BundleContext context = admin.getBundleContext();
    return api.getMethod("getFactoryConfiguration", String.class, String.class, String.class)
        .invoke(
            context.getService(context.getServiceReference(api)), "io.gaugeway.pack", "ups", "?");
  }

  @SuppressWarnings("JdkObsolete")
  private void configure(Map<String, Object> properties) throws Exception {
    admin
        .loadClass("org.osgi.service.cm.Configuration")
        .getMethod("update", Dictionary.class)
        .invoke(configuration(), new Hashtable<>(properties));
  }

  private String status() throws Exception {
    ServiceReference<?>[] batteries =
        felix
            .getBundleContext()
            .getAllServiceReferences("io.gaugeway.api.Battery", "(gaugeway.pack=ups)");
    return batteries == null
        ? "none"
        : String.valueOf(
            batteries[0]
                .getBundle()
                .loadClass("io.gaugeway.api.Battery")
                .getMethod("status")
                .invoke(felix.getBundleContext().getService(batteries[0])));
  }

  @Test
  void aConfigurationMakesChangesAndEndsAPackThatTheGatewayUses() throws Exception {
    Map<String, Object> properties =
        new HashMap<>(
            Map.of(
                "cells.type",
                "lithium-ion",
                "cells.series",
                4,
                "afe",
                "bq29312-sim",
                "thermistor",
                "103at",
                "gauge",
                "bq2084",
                "speed",
                500,
                "scenario",
                new String[] {"Discharge at 1C for 6 minutes"}));
    try (Printed printed = new Printed()) {
      configure(properties);
      await(
          "the gateway hears the discharge",
          () -> printed.text().contains("ups: OptionalDouble[90.0]"));

      properties.putAll(Map.of("thermistor", "beta", "speed", 200));
      configure(properties);
      await(
          "the thermistor is swapped",
          () -> status().contains("type=beta") && status().contains("RUNNING"));
      int heard = printed.text().length();
      await("the gateway hears more", () -> printed.text().length() > heard + 2000);
      assertThat(printed.text()).endsWith("ups: OptionalDouble[90.0]" + System.lineSeparator());

      admin
          .loadClass("org.osgi.service.cm.Configuration")
          .getMethod("delete")
          .invoke(configuration());
      await("the battery is withdrawn", () -> status().equals("none"));
    }
  }
}
