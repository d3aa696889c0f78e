package io.gaugeway.api;

import org.jspecify.annotations.Nullable;

/**
 * One line of a full read-out.
 *
 * @param key the name in JSON, with its unit, such as {@code design_mah}. The live page shows a
 *     text whose key ends in {@code _fet}, {@code _output} or {@code _pin} among the switches.
 * @param label the name for people
 * @param value a {@link Long}, a {@link Boolean} or a {@link String}; null if the chip does not
 *     report it
 * @param unit the unit for people, or the empty string
 */
public record Detail(String key, String label, @Nullable Object value, String unit) {}
