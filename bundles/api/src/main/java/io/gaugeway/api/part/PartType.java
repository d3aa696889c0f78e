package io.gaugeway.api.part;

import io.gaugeway.api.Kind;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Requirement;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Puts a {@link PartFactory} component under its kind and type. With bnd, its bundle also gets a
 * capability {@code gaugeway.part} that has both, and a requirement on the runtime. A resolver
 * follows that requirement, and a framework does not enforce it.
 */
@ComponentPropertyType
@Capability(
    namespace = "gaugeway.part",
    attribute = {"kind=${tolower;${#kind}}", "type=${#type}"})
@Requirement(
    namespace = "osgi.service",
    filter = "(objectClass=io.gaugeway.api.Packs)",
    effective = "active")
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface PartType {
  /** The prefix of the service properties. */
  String PREFIX_ = "gaugeway.";

  /** Returns the part's place in the chain. */
  Kind kind();

  /** Returns the part's name in a pack file. */
  String type();
}
