package io.gaugeway.api;

/**
 * A fault that can be injected into a simulated part.
 *
 * @param name the word after {@code Inject} and {@code Clear}
 * @param description what happens, in a line
 */
public record Fault(String name, String description) {}
