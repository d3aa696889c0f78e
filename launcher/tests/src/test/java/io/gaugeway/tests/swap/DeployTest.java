package io.gaugeway.tests.swap;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.Reading;
import io.gaugeway.junit.PartContract;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Readings;
import io.gaugeway.testkit.Recorder;
import io.gaugeway.tests.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeployTest {
  @TempDir Path folder;
  @TempDir Path work;

  private final Gaugeway gaugeway = Gaugeway.start();
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private Pack pack;

  @BeforeEach
  void start() {
    gaugeway.deploy(folder, messages::add);
    pack = gaugeway.add(ExamplePacks.laptop());
  }

  @AfterEach
  void close() {
    gaugeway.close();
  }

  private String next() throws InterruptedException {
    return messages.poll(60, TimeUnit.SECONDS);
  }

  private String deploy(Path jar) throws Exception {
    Jars.put(jar, folder.resolve("part.jar"));
    return next();
  }

  private double celsius() {
    pack.run("Rest for 1 s");
    return Readings.value(pack, Field.TEMPERATURE_C);
  }

  @Test
  void aJarOfTheSameNameAndVersionTakesOverAndIsUndone() throws Exception {
    pack.run("Discharge at 2 A for 30 minutes");
    Reading before = pack.reading();
    Recorder heard = Recorder.on(pack);

    assertThat(deploy(Jars.of("gauge.bq2084")))
        .contains("part.jar: deployed io.gaugeway.gauge.bq2084");
    assertThat(deploy(Jars.of("gauge.bq2084"))).contains("deployed");
    assertThat(pack.status().parts())
        .extracting(PartInfo::file)
        .contains(folder.resolve("part.jar").toString());
    Files.delete(folder.resolve("part.jar"));
    assertThat(next()).contains("taken away");

    assertThat(pack.reading()).isEqualTo(before);
    assertThat(heard.events)
        .extracting(PackEvent::type)
        .containsExactly(PackEvent.Type.SWAP, PackEvent.Type.SWAP, PackEvent.Type.SWAP);
  }

  @Test
  void aPartOfYourOwnIsUsedAndUpdated() throws Exception {
    deploy(Jars.ownPart(work, text -> text));
    pack.set("thermistor.type", "long-lead");
    assertThat(celsius()).isCloseTo(23.9, within(0.2));

    deploy(Jars.ownPart(work, text -> text.replace("\"500\"", "\"0\"")));
    assertThat(celsius()).isCloseTo(25.2, within(0.1));
  }

  @TestFactory
  Stream<DynamicTest> aPartOfYourOwnKeepsTheContract() throws IOException {
    return PartContract.of(Kind.THERMISTOR, ExamplePacks.laptop("thermistor.type=long-lead"))
        .withBundlesIn(Jars.ownPart(work, text -> text).getParent())
        .tests();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Import-Package: | Import-Package: org.gone, | it imports org.gone, which no bundle offers",
        "[1,2) | [7,8) | it imports io.gaugeway.api from 7.0.0 below 8.0.0",
        "Bundle-SymbolicName | X-Name | no bundle",
        "Service-Component | X-Component | it offers no part",
        "implements PartFactory { | implements PartFactory { public LongLead() { throw new Error(\"early\"); } | early",
        "settings.number(\"lead-ohms\") | Integer.parseInt(\"late\") | could not take its thermistor long-lead",
        "com.example.longlead | io.gaugeway.runtime | cannot be replaced without a restart"
      })
  void aBadJarIsNamedAndTheOldPartGoesOn(String right, String wrong, String cause)
      throws Exception {
    deploy(Jars.ownPart(work, text -> text));
    pack.set("thermistor.type", "long-lead");
    int bundles = gaugeway.bundleContext().getBundles().length;

    assertThat(deploy(Jars.ownPart(work, text -> text.replace(right, wrong))))
        .contains("part.jar: not deployed", cause);
    assertThat(celsius()).isCloseTo(23.9, within(0.2));
    await("the bad bundle is gone", () -> gaugeway.bundleContext().getBundles().length == bundles);
  }

  @Test
  void aHalfCopiedJarIsDeployedOnceWhenItIsWhole() throws Exception {
    Recorder heard = Recorder.on(pack);
    byte[] bytes = Files.readAllBytes(Jars.of("gauge.bq2084"));

    assertThat(deploy(Files.write(work.resolve("half"), Arrays.copyOf(bytes, bytes.length - 100))))
        .contains("half copied");
    Files.write(
        folder.resolve("part.jar"),
        Arrays.copyOfRange(bytes, bytes.length - 100, bytes.length),
        StandardOpenOption.APPEND);
    assertThat(next()).contains(": deployed");
    assertThat(heard.messages(PackEvent.Type.SWAP)).hasSize(1);
  }

  @Test
  void anEditThatNamesAComingPartIsAppliedWhenItComes() throws Exception {
    assertThatThrownBy(() -> pack.update(ExamplePacks.laptop("thermistor.type=long-lead")))
        .hasMessageContaining("unknown thermistor type");

    deploy(Jars.ownPart(work, text -> text));

    assertThat(pack.status().parts()).extracting(PartInfo::type).contains("long-lead");
  }
}
