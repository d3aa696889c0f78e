package io.gaugeway.metatype;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.Settings;
import io.gaugeway.testkit.TestKit;
import java.lang.reflect.Method;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.ObjectClassDefinition;

/** Asks Felix's Metatype service, whose classes are the framework's and not this test's. */
class MetatypeTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  /** A third party's factory, of a part or of an output. */
  private record Factory(List<Setting> settings) implements PartFactory, OutputFactory {
    @Override
    public String description() {
      return "A third party's";
    }

    @Override
    public Part create(Settings values, PartContext context) {
      throw new AssertionError("Describing makes no part");
    }

    @Override
    public Output open(Settings values, Packs packs, Consumer<String> messages) {
      throw new AssertionError("Describing opens no output");
    }
  }

  @Test
  void aPartsKeysComeAndGoWithItsFactory() throws Exception {
    assertThat((String[]) call(information(), "getFactoryPids"))
        .containsExactlyInAnyOrder("io.gaugeway.pack", "io.gaugeway.output");
    Setting edv =
        Setting.integer("edv2", "mV", 2000, 4000, "The first warning").withDefault("3100");
    ServiceRegistration<?> gauge =
        register(PartFactory.class, "acme", Setting.group("flash", List.of(edv), "The flash"));

    Map<String, Object> keys = keys("io.gaugeway.pack", ObjectClassDefinition.OPTIONAL);

    assertThat(keys).containsKeys("file", "state", "cells.type", "gauge.flash.edv2");
    assertThat(call(keys.get("gauge.flash.edv2"), "getDescription"))
        .isEqualTo("For acme: The first warning. From 2000 to 4000 mV. Default: 3100.");
    assertThat(call(keys.get("gauge.flash.edv2"), "getDefaultValue")).isNull();
    assertThat((String[]) call(keys.get("gauge.type"), "getOptionValues"))
        .containsExactly("", "acme", "double");
    assertThat(call(keys.get("gauge.type"), "validate", "ACME")).isEqualTo("");
    assertThat((String) call(keys.get("gauge.type"), "validate", "acne")).contains("acme");
    gauge.unregister();
    assertThat(keys("io.gaugeway.pack", ObjectClassDefinition.ALL))
        .containsKey("file")
        .doesNotContainKey("gauge.flash.edv2");
  }

  @Test
  void outputsShareAKeyAndNeedOnlyTheirType() throws Exception {
    Setting port = Setting.integer("port", "", 0, 65535, "The port.");
    register(OutputFactory.class, "pager", port, Setting.text("password", "The password."));
    register(OutputFactory.class, "bell", port);

    Map<String, Object> keys = keys("io.gaugeway.output", ObjectClassDefinition.ALL);

    assertThat(keys).containsOnlyKeys("type", "port", "password");
    assertThat(keys("io.gaugeway.output", ObjectClassDefinition.REQUIRED)).containsOnlyKeys("type");
    assertThat(call(keys.get("port"), "getDescription"))
        .isEqualTo("For bell, pager: The port. From 0 to 65535.");
    assertThat(call(keys.get("password"), "getType")).isEqualTo(AttributeDefinition.PASSWORD);
  }

  @SuppressWarnings("JdkObsolete")
  private static ServiceRegistration<?> register(Class<?> service, String type, Setting... keys) {
    return kit.bundleContext()
        .registerService(
            service.getName(),
            new Factory(List.of(keys)),
            new Hashtable<>(Map.of(PartFactory.KIND, "gauge", PartFactory.TYPE, type)));
  }

  private static Object information() throws Exception {
    BundleContext context = kit.bundleContext();
    Bundle provider =
        Stream.of(context.getBundles())
            .filter(bundle -> bundle.getSymbolicName().equals("io.gaugeway.metatype"))
            .findFirst()
            .orElseThrow();
    Object service =
        context.getService(
            context.getAllServiceReferences("org.osgi.service.metatype.MetaTypeService", null)[0]);
    return call(service, "getMetaTypeInformation", provider);
  }

  private static Map<String, Object> keys(String pid, int filter) throws Exception {
    Object form = call(information(), "getObjectClassDefinition", pid, null);
    Map<String, Object> keys = new LinkedHashMap<>();
    for (Object attribute : (Object[]) call(form, "getAttributeDefinitions", filter)) {
      keys.put((String) call(attribute, "getID"), attribute);
    }
    return keys;
  }

  private static Object call(Object target, String name, Object... arguments) throws Exception {
    Method method =
        Stream.of(target.getClass().getMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    return method.invoke(target, arguments);
  }
}
