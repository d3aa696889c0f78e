package io.gaugeway.api;

/**
 * Something that is wrong with a battery, or worth knowing of it.
 *
 * @param id a stable name for programs, in lower case with hyphens, such as {@code dead-cell}
 * @param severity how much it matters. A pack that is unsafe to charge is a {@link
 *     Severity#DANGER}.
 * @param message the evidence, and what to do
 * @since 1.1
 */
public record Finding(String id, Severity severity, String message) {}
