package io.gaugeway.metatype;

import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.ObjectClassDefinition;

/** The keys of one factory pid. */
record Form(
    String pid, String name, String description, List<Attribute> required, List<Attribute> optional)
    implements ObjectClassDefinition {
  @Override
  public String getID() {
    return pid;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public String getDescription() {
    return description;
  }

  @Override
  public AttributeDefinition[] getAttributeDefinitions(int filter) {
    return Stream.concat(
            required.stream().filter(unused -> filter != OPTIONAL),
            optional.stream().filter(unused -> filter != REQUIRED))
        .toArray(AttributeDefinition[]::new);
  }

  @Override
  public @Nullable InputStream getIcon(int size) {
    return null;
  }
}
