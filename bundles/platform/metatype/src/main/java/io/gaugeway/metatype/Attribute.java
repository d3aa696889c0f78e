package io.gaugeway.metatype;

import io.gaugeway.text.Names;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.AttributeDefinition;

/**
 * One key of a configuration. It is text, since a number may have a unit or be in hex. It has no
 * default, since an editor would save that, over the pack file's value and for any type of part.
 *
 * @param choices the only values that it takes, or none if it takes others too
 */
record Attribute(String key, String description, List<String> choices)
    implements AttributeDefinition {
  Attribute(String key, String description) {
    this(key, description, List.of());
  }

  @Override
  public String getName() {
    return key;
  }

  @Override
  public String getID() {
    return key;
  }

  @Override
  public String getDescription() {
    return description;
  }

  @Override
  public int getCardinality() {
    return 0;
  }

  @Override
  public int getType() {
    return key.endsWith("password") ? PASSWORD : STRING;
  }

  @Override
  public String @Nullable [] getOptionValues() {
    return optionsAfter("");
  }

  @Override
  public String @Nullable [] getOptionLabels() {
    return optionsAfter("(not set)");
  }

  private String @Nullable [] optionsAfter(String unset) {
    return choices.isEmpty()
        ? null
        : Stream.concat(Stream.of(unset), choices.stream()).toArray(String[]::new);
  }

  /** Returns null, which means not checked, for all but a choice. The runtime checks the rest. */
  @Override
  public @Nullable String validate(String value) {
    if (choices.isEmpty()) {
      return null;
    }
    return value.isBlank() || choices.stream().anyMatch(value.strip()::equalsIgnoreCase)
        ? ""
        : key + " cannot be " + Names.quoted(value) + ". " + Names.suggest(value, choices);
  }

  @Override
  public String @Nullable [] getDefaultValue() {
    return null;
  }
}
