package io.gaugeway.build;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Processor;
import aQute.bnd.osgi.repository.ResourcesRepository;
import aQute.bnd.osgi.resource.ResourceBuilder;
import biz.aQute.resolve.BndResolver;
import biz.aQute.resolve.ResolveProcess;
import biz.aQute.resolve.ResolverLogger;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.resource.Resource;

/** Gives the built bundles to bnd's resolver, as a bndrun file would. */
class ResolverTest {
  private static final Path BUILT = Path.of("target/classes/io/gaugeway/features");
  private static final Map<Resource, File> jars = new HashMap<>();

  @BeforeAll
  static void readTheBundles() throws Exception {
    File felix =
        new File(
            FrameworkFactory.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    jars.put(ResourceBuilder.parse(felix, felix.toURI()), felix);
    for (File jar : BUILT.toFile().listFiles((folder, name) -> name.endsWith(".jar"))) {
      jars.put(ResourceBuilder.parse(jar, jar.toURI()), jar);
    }
  }

  private static List<File> resolve(String kind, String type) throws Exception {
    return resolve(kind, type, "active, assemble");
  }

  private static List<File> resolve(String kind, String type, String effective) throws Exception {
    try (Processor run = new Processor();
        ResolverLogger log = new ResolverLogger(0)) {
      run.addBasicPlugin(new ResourcesRepository(jars.keySet()));
      run.setProperty("-runfw", "org.apache.felix.framework");
      run.setProperty("-runee", "JavaSE-17");
      run.setProperty("-resolve.effective", effective);
      run.setProperty(
          "-runrequires", "gaugeway.part;filter:='(&(kind=" + kind + ")(type=" + type + "))'");
      return new ResolveProcess()
          .resolveRequired(run, null, run, new BndResolver(log), List.of(), log).keySet().stream()
              // A multi-release jar also comes as a further resource for each Java version.
              .filter(jars::containsKey)
              .map(jars::get)
              .toList();
    }
  }

  @Test
  void eachPartAndOutputIsFoundByKindAndTypeAndBringsTheRuntime() throws Exception {
    List<String> lines =
        Files.readAllLines(BUILT.resolve("index.properties")).stream()
            .filter(line -> line.matches("\\w+/.*"))
            .toList();

    assertThat(lines).anyMatch(line -> line.startsWith("output/"));
    for (String line : lines) {
      String[] words = line.split("[/= ]", -1);
      assertThat(resolve(words[0], words[1]))
          .as(line)
          .extracting(File::getName)
          .contains(words[words.length - 1])
          .anyMatch(name -> name.startsWith("io.gaugeway.runtime-"));
    }
  }

  @Test
  void aGaugeCanBeHadWithTheRuntimeAlone() throws Exception {
    assertThat(resolve("gauge", "bq2084", "active"))
        .extracting(jar -> jar.getName().replaceFirst("-.*", ""))
        .filteredOn(name -> name.startsWith("io.gaugeway."))
        .containsOnly("io.gaugeway.api", "io.gaugeway.runtime", "io.gaugeway.gauge.bq2084");
  }

  @ParameterizedTest
  @CsvSource({
    "bq2012, drill-6s",
    "bq2084, laptop-4s",
    "bq20851, notebook-3s",
    "bq27510, handheld-1s",
    "estimator, cell-1s"
  })
  void theSetForAGaugeRunsItsExample(String gauge, String example, @TempDir Path cache)
      throws Exception {
    List<File> set = resolve("gauge", gauge);
    assertThat(set).filteredOn(jar -> jar.getName().contains(".gauge.")).hasSize(1);
    Framework felix =
        new FrameworkFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, cache.toString()));
    felix.start();
    try {
      BundleContext context = felix.getBundleContext();
      for (File jar : set) {
        context.installBundle("reference:" + jar.toURI());
      }
      for (Bundle bundle : context.getBundles()) {
        bundle.start();
      }

      assertThat(quality(context, Path.of("../launcher/packs", example + ".yaml")))
          .hasToString("GOOD");
    } finally {
      felix.stop();
      felix.waitForStop(10_000);
    }
  }

  /** The API is one of the resolved bundles, so this test sees none of its classes. */
  private static Object quality(BundleContext context, Path file) throws Exception {
    ServiceReference<?> packs = context.getAllServiceReferences("io.gaugeway.api.Packs", null)[0];
    Bundle runtime = packs.getBundle();
    Class<?> definition = runtime.loadClass("io.gaugeway.api.PackDefinition");
    Object pack =
        runtime
            .loadClass("io.gaugeway.api.Packs")
            .getMethod("add", definition)
            .invoke(
                context.getService(packs),
                definition.getMethod("ofFile", Path.class).invoke(null, file));
    Object reading = runtime.loadClass("io.gaugeway.api.Battery").getMethod("reading").invoke(pack);
    return reading.getClass().getMethod("quality").invoke(reading);
  }
}
