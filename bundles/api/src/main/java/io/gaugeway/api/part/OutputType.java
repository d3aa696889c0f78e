package io.gaugeway.api.part;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Requirement;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Puts an {@link OutputFactory} component under its type. Its bundle gets the same capability and
 * requirement as from {@link PartType}, with the kind {@code output}.
 *
 * @since 1.1
 */
@ComponentPropertyType
@Capability(
    namespace = "gaugeway.part",
    attribute = {"kind=output", "type=${#type}"})
@Requirement(
    namespace = "osgi.service",
    filter = "(objectClass=io.gaugeway.api.Packs)",
    effective = "active")
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface OutputType {
  /** The prefix of the service property. */
  String PREFIX_ = "gaugeway.";

  /** Returns the output's name in a gateway file or a configuration. */
  String type();
}
