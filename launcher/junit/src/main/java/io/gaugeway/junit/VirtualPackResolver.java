package io.gaugeway.junit;

import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Fills the parameters that are marked {@link VirtualPack}. */
final class VirtualPackResolver implements ParameterResolver {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.isAnnotated(VirtualPack.class);
  }

  @Override
  public Pack resolveParameter(ParameterContext parameter, ExtensionContext context) {
    VirtualPack wanted = parameter.findAnnotation(VirtualPack.class).orElseThrow();
    PackDefinition definition = PackDefinition.ofFile(Path.of(wanted.value()));
    for (String change : wanted.set()) {
      definition = definition.with(change);
    }
    return GaugewayExtension.add(definition, context);
  }
}
