package io.gaugeway.api.part;

/**
 * What a pack maker reads in the cells' datasheet.
 *
 * @param chemistry the SBS abbreviation, such as {@code LION}
 * @param series the number of cells in series
 * @param parallel the number of cells in parallel
 * @param capacityMah the whole pack's nameplate capacity, which defines 1C
 * @param nominalMv one cell's nominal voltage
 * @param fullMv one cell's charging voltage
 * @param cutoffMv the voltage under load at which one cell is empty
 */
public record CellsRating(
    String chemistry,
    int series,
    int parallel,
    double capacityMah,
    double nominalMv,
    double fullMv,
    double cutoffMv) {}
