package io.gaugeway.tests.gateway;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Output;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.TestParts;
import io.gaugeway.tests.Jars;
import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Configurations that cannot start at once, with a real Configuration Admin. */
@SuppressWarnings("JdkObsolete")
class ConfigurationTest extends Handler {
  private final Logger logger = Logger.getLogger("io.gaugeway");
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Gaugeway gaugeway = Gaugeway.start();
  private final Packs packs = gaugeway.packs();
  private Bundle admin;
  @TempDir Path folder;

  @Override
  public void publish(LogRecord entry) {
    if (entry.getLevel().equals(Level.WARNING)) {
      warnings.add(entry.getMessage());
    }
  }

  @Override
  public void flush() {}

  @BeforeEach
  void start() throws Exception {
    logger.addHandler(this);
    File[] jars =
        Jars.of("api").getParent().toFile().listFiles(jar -> jar.getName().contains("configadmin"));
    admin = gaugeway.bundleContext().installBundle(jars[0].toURI().toString());
    admin.start();
  }

  @AfterEach
  @Override
  public void close() {
    logger.removeHandler(this);
    gaugeway.close();
  }

  private void configure(String kind, String name, Map<String, Object> values) throws Exception {
    Class<?> api = admin.loadClass("org.osgi.service.cm.ConfigurationAdmin");
    BundleContext context = admin.getBundleContext();
    Object service = context.getService(context.getServiceReference(api));
    Object configuration =
        api.getMethod("getFactoryConfiguration", String.class, String.class, String.class)
            .invoke(service, "io.gaugeway." + kind, name, "?");
    admin
        .loadClass("org.osgi.service.cm.Configuration")
        .getMethod("update", Dictionary.class)
        .invoke(configuration, new Hashtable<>(values));
  }

  private List<String> warningsWith(String words) {
    return warnings.stream().filter(line -> line.contains(words)).toList();
  }

  @Test
  void whatComesLateIsWaitedForAndATypoIsNamed() throws Exception {
    Bundle gauge = TestParts.bundle(gaugeway.bundleContext(), "gauge.bq2084");
    Bundle dump = TestParts.bundle(gaugeway.bundleContext(), "transport.dump");
    gaugeway.outputSettings("nut");
    gauge.stop();
    dump.stop();
    Path laptop = ExamplePacks.path(ExamplePacks.LAPTOP);
    Path shed = Batteries.packFile(folder.resolve("shed.yaml"), "BAT0");
    Path dumpFile = folder.resolve("dump.txt");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      configure("pack", "early", Map.of("file", laptop.toString(), "id", "early"));
      configure("pack", "dump", Map.of("transport", "dump", "transport.file", dumpFile.toString()));
      configure("pack", "file", Map.of("file", folder.resolve("late.yaml").toString()));
      configure("pack", "device", Map.of("file", shed.toString()));
      configure("pack", "typo", Map.of("file", laptop.toString(), "gauge.type", "bq2048"));
      configure("output", "typo", Map.of("type", "nutt"));
      configure("output", "busy", Map.of("type", "nut", "port", taken.getLocalPort()));
      await("the last has been tried", () -> !warningsWith("output~busy").isEmpty());
      await("four wait with an id", () -> packs.all().size() == 4);
      await("each is a problem", () -> packs.problems().size() == 7);
      gauge.start();
      dump.start();
      await("the dump is missed", () -> !warningsWith("pack~dump").isEmpty());
    }
    Files.copy(shed, folder.resolve("late.yaml"));
    Files.writeString(dumpFile, "address 0x0b\n0x09: 0x10 0x27\n");
    Batteries.connect(folder.resolve("BAT0"));

    await("only the typos are left", () -> packs.problems().size() == 2);
    await("both are named", () -> warningsWith("~typo").size() == 2);
    assertThat(packs.all())
        .filteredOn(pack -> pack.status().state() != PackStatus.State.WAITING)
        .hasSize(4);
    assertThat(warningsWith("pack~typo")).singleElement().asString().contains("'bq2084'");
    assertThat(warningsWith("output~typo")).singleElement().asString().contains("mean 'nut'?");
    assertThat(warningsWith("output~busy")).hasSize(1);
    assertThat(warningsWith("pack~file")).hasSize(1);
    assertThat(warningsWith("shed: ")).hasSize(1);
    assertThat(warningsWith("early")).as("its bundle was only slow to start").isEmpty();
  }

  @Test
  void anOutputThatIsSlowToOpenHoldsUpNoCallback() throws Exception {
    CompletableFuture<Thread> opener = new CompletableFuture<>();
    CompletableFuture<Void> release = new CompletableFuture<>();
    configure("output", "slow", Map.of("type", "slow"));
    await("it waits for its factory", () -> packs.problems().toString().contains("'slow'"));

    gaugeway
        .bundleContext()
        .registerService(
            OutputFactory.class,
            new OutputFactory() {
              @Override
              public List<Setting> settings() {
                return List.of();
              }

              @Override
              public Output open(Settings settings, Packs all, Consumer<String> messages) {
                opener.complete(Thread.currentThread());
                release.completeOnTimeout(null, 10, TimeUnit.SECONDS).join();
                return all.serve("nut", Map.of("port", "0"), messages);
              }
            },
            new Hashtable<>(Map.of(PartFactory.TYPE, "slow")));

    assertThat(opener.get(10, TimeUnit.SECONDS)).isNotSameAs(Thread.currentThread());
    gaugeway.outputSettings("nut");
    assertThat(release).as("another bundle has started meanwhile").isNotDone();
    release.complete(null);
    await("it is up", () -> packs.problems().isEmpty());
  }
}
