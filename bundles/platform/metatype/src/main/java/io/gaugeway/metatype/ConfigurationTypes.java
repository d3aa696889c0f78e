package io.gaugeway.metatype;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Packs;
import io.gaugeway.api.PartInfo;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.service.metatype.ObjectClassDefinition;

/** Describes the two factory pids by the factories that are installed when it is asked. */
@Component(
    property = {
      MetaTypeProvider.METATYPE_FACTORY_PID + "=" + ConfigurationTypes.PACK,
      MetaTypeProvider.METATYPE_FACTORY_PID + "=" + ConfigurationTypes.OUTPUT
    })
public final class ConfigurationTypes implements MetaTypeProvider {
  static final String PACK = "io.gaugeway.pack";
  static final String OUTPUT = "io.gaugeway.output";

  private static final List<Attribute> PACK_KEYS =
      List.of(
          new Attribute("file", "A pack file, which is watched. The keys below change it."),
          new Attribute("id", "The pack's name."),
          new Attribute("scenario", "Steps, as in [Discharge at 1C for 1h, Rest for 1h]."),
          new Attribute("loop", "Repeats the scenario. Default: false.", List.of("true", "false")),
          new Attribute("speed", "Pack seconds per real second, or max. Default: 1."),
          new Attribute("state", "A folder for saved state."));

  private final Packs packs;
  private final Map<OutputFactory, String> outputTypes = new ConcurrentHashMap<>();

  @Activate
  public ConfigurationTypes(@Reference Packs packs) {
    this.packs = packs;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addOutput(OutputFactory factory, Map<String, Object> properties) {
    if (properties.get(PartFactory.TYPE) instanceof String type) {
      outputTypes.put(factory, type.toLowerCase(Locale.ROOT));
    }
  }

  void removeOutput(OutputFactory factory) {
    outputTypes.remove(factory);
  }

  @Override
  public ObjectClassDefinition getObjectClassDefinition(String id, @Nullable String locale) {
    return switch (id) {
      case PACK -> pack();
      case OUTPUT -> output();
      default -> throw new IllegalArgumentException("Gaugeway has no configuration " + id);
    };
  }

  private Form pack() {
    List<Attribute> attributes = new ArrayList<>(PACK_KEYS);
    List<PartInfo> installed = packs.parts();
    for (Kind kind : Kind.values()) {
      List<PartInfo> parts = installed.stream().filter(part -> part.kind() == kind).toList();
      attributes.add(
          new Attribute(
              kind.key() + ".type",
              "The type of the pack's " + kind.key() + ".",
              parts.stream().map(PartInfo::type).distinct().toList()));
      SettingKeys keys = new SettingKeys();
      parts.forEach(part -> keys.add(kind.key() + ".", part.type(), part.settings()));
      attributes.addAll(keys.attributes());
    }
    return new Form(PACK, "Gaugeway pack", "A battery pack that runs.", List.of(), attributes);
  }

  private Form output() {
    SettingKeys keys = new SettingKeys();
    outputTypes.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(output -> keys.add("", output.getValue(), output.getKey().settings()));
    List<String> types = outputTypes.values().stream().sorted().distinct().toList();
    return new Form(
        OUTPUT,
        "Gaugeway output",
        "A server or a publisher for all packs.",
        List.of(new Attribute("type", "The type of the output.", types)),
        keys.attributes());
  }

  @Override
  public String @Nullable [] getLocales() {
    return null;
  }
}
