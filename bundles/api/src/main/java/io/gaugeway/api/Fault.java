package io.gaugeway.api;

/**
 * Something that a simulated part can be made to do wrong.
 *
 * @param name the word after {@code Inject} and {@code Clear}
 * @param description what happens, in a line
 */
public record Fault(String name, String description) {}
