package io.gaugeway.fit;

/**
 * What a user says of the cell. A figure that is NaN comes from the logs.
 *
 * @param series the cells in series that the logs were measured on
 * @param parallel the cells in parallel
 */
public record FitOptions(
    int series, int parallel, double nameplateMah, double cutoffMv, double fullMv) {}
