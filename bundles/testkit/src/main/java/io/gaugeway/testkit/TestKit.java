package io.gaugeway.testkit;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Field;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.Packs;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cTarget;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.part.Thermistor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * A running OSGi framework with the runtime, the bundles on the test class path, and a double for
 * each kind of part. As a static field marked {@code @RegisterExtension}, it closes all packs after
 * each test and itself after the last.
 */
public final class TestKit implements AutoCloseable, AfterEachCallback, AfterAllCallback {
  /** The type of each of the kit's doubles in a pack file. */
  public static final String DOUBLE = "double";

  private static final String PACK_OF_DOUBLES =
      "{id: test, cells: double, thermistor: double, afe: double, gauge: double, transport: double, driver: double}";

  private final ClassPathFramework framework = new ClassPathFramework();
  private final Map<String, PartContext> partsByPackId = new ConcurrentHashMap<>();

  private TestKit() {
    register(Kind.CELLS, DOUBLE, (settings, parts) -> new CellsDouble());
    register(
        Kind.THERMISTOR,
        DOUBLE,
        (settings, parts) ->
            Thermistor.through(new double[] {0, 25}, new double[] {30_000, 10_000}));
    register(Kind.AFE, DOUBLE, (settings, parts) -> new AfeDouble(parts));
    register(Kind.GAUGE, DOUBLE, (settings, parts) -> new GaugeDouble(parts));
    register(
        Kind.TRANSPORT,
        DOUBLE,
        (settings, parts) ->
            (I2cBus) messages -> I2cBus.play((I2cTarget) parts.gauge().port(), messages));
    withDriverDouble(DOUBLE, GaugeDouble.READS);
  }

  /** Starts a framework. */
  public static TestKit start() {
    return new TestKit();
  }

  /**
   * Returns a pack in which each part is a double, but for some changes.
   *
   * @param changes each as {@code key=value}, such as {@code thermistor=beta}
   */
  public static PackDefinition pack(String... changes) {
    return ExamplePacks.changed(PackDefinition.ofYaml(PACK_OF_DOUBLES), changes);
  }

  /**
   * Offers a double for a type of driver, unless the real driver is on the class path.
   *
   * @param reads for each field that the double tells, the raw transfer that answers with it: as
   *     one unsigned byte, or as a signed word with its low byte first, in the field's last decimal
   *     place
   */
  public TestKit withDriverDouble(String type, Map<Field, String> reads) {
    if (packs().parts().stream()
        .noneMatch(part -> part.kind() == Kind.DRIVER && part.type().equals(type))) {
      register(
          Kind.DRIVER,
          type,
          (settings, parts) ->
              new DriverDouble(parts, reads, () -> partsByPackId.put(parts.packId(), parts)));
    }
    return this;
  }

  /** Offers a part that the test defines, until the registration is undone. */
  public ServiceRegistration<PartFactory> register(
      Kind kind, String type, BiFunction<Settings, PartContext, Part> maker) {
    return TestParts.register(bundleContext(), kind, type, maker);
  }

  /** Returns the runtime's service. */
  public Packs packs() {
    BundleContext context = bundleContext();
    return context.getService(
        requireNonNull(
            context.getServiceReference(Packs.class),
            "The bundle io.gaugeway.runtime is not running"));
  }

  /** Returns a new pack. Its clock moves only while {@link Pack#run} plays steps. */
  public Pack add(PackDefinition definition) {
    return packs().add(definition);
  }

  /** Returns the parts of a pack whose driver is a double. Call them only while it stands still. */
  public PartContext partsOf(Pack pack) {
    return requireNonNull(partsByPackId.get(pack.id()), "This pack's driver is not a double");
  }

  /** Returns the contract tests of one part of a pack, for a {@code @TestFactory} method. */
  public Stream<DynamicTest> contract(Kind kind, PackDefinition pack) {
    return new ContractTests(kind, pack, test -> test.accept(bundleContext())).tests();
  }

  /** Returns the framework's own context, for registering services and stopping bundles. */
  public BundleContext bundleContext() {
    return framework.context();
  }

  /** Closes each open pack. */
  public void closePacks() {
    packs().all().forEach(Pack::close);
    partsByPackId.clear();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    closePacks();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    // JUnit also calls this after each nested class, whose parent is the outer class.
    if (context.getParent().flatMap(ExtensionContext::getTestClass).isEmpty()) {
      close();
    }
  }

  /** Closes each pack, and stops the framework. */
  @Override
  public void close() {
    try {
      closePacks();
    } finally {
      framework.close();
    }
  }
}
