package io.gaugeway.tests.swap;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Jars;
import java.io.File;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;

/** A running output follows its factories, whether a program or a configuration started it. */
@SuppressWarnings("JdkObsolete")
class OutputSwapTest {
  private final Gaugeway gaugeway = Gaugeway.start();
  private final List<String> serving = new CopyOnWriteArrayList<>();
  private final List<String> opened = new CopyOnWriteArrayList<>();
  private final List<String> messages = new CopyOnWriteArrayList<>();

  @AfterEach
  void close() {
    gaugeway.close();
    assertThat(serving).isEmpty();
  }

  /** Like a server with a fixed port, it cannot open while another does. */
  private ServiceRegistration<OutputFactory> offer(String name, int ranking) {
    OutputFactory factory =
        new OutputFactory() {
          @Override
          public List<Setting> settings() {
            return name.equals("other-keys") ? List.of() : List.of(Setting.text("port", "A port"));
          }

          @Override
          public Output open(Settings settings, Packs packs, Consumer<String> unused) {
            if (name.equals("broken") || !serving.isEmpty()) {
              throw new NoClassDefFoundError(name);
            }
            serving.add(name);
            opened.add(name);
            return new Output() {
              @Override
              public String address() {
                return name;
              }

              @Override
              public void close() {
                serving.remove(name);
              }
            };
          }
        };
    return gaugeway
        .bundleContext()
        .registerService(
            OutputFactory.class,
            factory,
            new Hashtable<>(Map.of(PartFactory.TYPE, "probe", Constants.SERVICE_RANKING, ranking)));
  }

  private Output serve() {
    return gaugeway.serve("probe", Map.of("port", "1"), messages::add);
  }

  private void start(boolean configured) throws Exception {
    if (!configured) {
      serve();
      return;
    }
    File[] jars =
        Jars.of("api").getParent().toFile().listFiles(jar -> jar.getName().contains("configadmin"));
    Bundle admin = gaugeway.bundleContext().installBundle(jars[0].toURI().toString());
    admin.start();
    Class<?> api = admin.loadClass("org.osgi.service.cm.ConfigurationAdmin");
    BundleContext context = admin.getBundleContext();
    Object configuration =
        api.getMethod("getFactoryConfiguration", String.class, String.class, String.class)
            .invoke(
                context.getService(context.getServiceReference(api)),
                "io.gaugeway.output",
                "probe",
                "?");
    admin
        .loadClass("org.osgi.service.cm.Configuration")
        .getMethod("update", Dictionary.class)
        .invoke(configuration, new Hashtable<>(Map.of("type", "probe", "port", "1")));
    await("the configuration is applied", () -> !serving.isEmpty());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itMovesToTheNewestAndBack(boolean configured) throws Exception {
    offer("old", 0);
    start(configured);

    ServiceRegistration<?> newer = offer("new", 0);
    await("it has moved", () -> serving.equals(List.of("new")));
    newer.unregister();
    await("it is back", () -> serving.equals(List.of("old")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBestRankedServesUndisturbed(boolean configured) throws Exception {
    ServiceRegistration<?> low = offer("low", 0);
    offer("high", 5);
    offer("newer", 0);
    start(configured);
    offer("newest", 4);
    low.unregister();

    assertThat(serving).containsExactly("high");
    assertThat(opened).containsExactly("high");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFailingNewcomerLeavesTheOldOneServing(boolean configured) throws Exception {
    offer("old", 0);
    start(configured);

    offer("other-keys", 0);
    assertThat(opened).containsExactly("old");
    offer("broken", 0).unregister();
    await("the old one has its port back", () -> opened.size() == 2);
    assertThat(serving).containsExactly("old");
  }

  @Test
  void itWaitsWhileItsBundleIsUpdatedButNotOnceItIsClosed() {
    ServiceRegistration<?> old = offer("old", 0);
    Output output = serve();

    old.unregister();
    assertThat(serving).isEmpty();
    assertThat(messages).singleElement().asString().contains("waits for a bundle");
    offer("new", 0);
    assertThat(output.address()).isEqualTo("new");
    output.close();
    offer("late", 0);
    assertThat(serving).isEmpty();
  }

  @Test
  void aFactoryThatCrashesAtTheStartGivesWayToTheNext() {
    offer("old", 0);
    offer("broken", 0);

    assertThat(serve().address()).isEqualTo("old");
    assertThat(messages).singleElement().asString().contains("NoClassDefFoundError");
  }
}
