package io.gaugeway.driver.sbs;

import io.gaugeway.driver.sbs.TiChip.Family;
import java.util.ArrayList;
import java.util.List;

/** The names of the bits in TI's safety and failure words. Each row is a bit and its name. */
final class StatusBits {
  private static final String BQ20Z_SAFETY =
      """
      0 short circuit in discharge (SCD)
      1 short circuit in charge (SCC)
      2 overload (AOCD)
      3 front end's watchdog (WDF)
      4 host watchdog (HWDG)
      5 permanent failure (PF)
      6 cell overvoltage (COV)
      7 cell undervoltage (CUV)
      8 pack overvoltage (POV)
      9 pack undervoltage (PUV)
      10 overcurrent in charge (OCC2)
      11 overcurrent in discharge (OCD2)
      12 overcurrent in charge (OCC)
      13 overcurrent in discharge (OCD)
      14 too hot in charge (OTC)
      15 too hot in discharge (OTD)
      """;

  /** PFStatus, and from bit 16 PFStatus2. */
  private static final String BQ20Z_FAILURE =
      """
      0 the second protector tripped (PFIN)
      1 overvoltage (SOV)
      2 too hot in charge (SOTC)
      3 too hot in discharge (SOTD)
      4 cell imbalance (CIM)
      5 the charge FET failed (CFETF)
      6 the discharge FET failed (DFETF)
      7 data flash fault (DFF)
      8 link to the front end (AFE_C)
      9 periodic check of the front end (AFE_P)
      10 overcurrent in charge (SOCC)
      11 overcurrent in discharge (SOCD)
      12 open thermistor (SOPT)
      13 undervoltage (SUV)
      14 shut down while failed (PFVSHUT)
      15 the fuse did not blow (FBF)
      16 second thermistor too hot in charge (SOT2C)
      17 second thermistor too hot in discharge (SOT2D)
      18 second thermistor open (SOPT2)
      19 cell imbalance while active (CIM_A)
      """;

  private static final String SHARED_SAFETY =
      """
      0 cell undervoltage (CUV)
      1 cell overvoltage (COV)
      2 overcurrent in charge (OCC1)
      3 overcurrent in charge (OCC2)
      4 overcurrent in discharge (OCD1)
      5 overcurrent in discharge (OCD2)
      6 overload
      7 overload, latched
      8 short circuit in charge
      9 short circuit in charge, latched
      10 short circuit in discharge
      11 short circuit in discharge, latched
      12 too hot in charge (OTC)
      13 too hot in discharge (OTD)
      14 compensated cell undervoltage (CUVC)
      16 a FET is too hot (OTF)
      18 precharge time-out
      20 charge time-out
      22 overcharge
      23 the charger's current is too high (CHGC)
      24 the charger's voltage is too high (CHGV)
      """;

  private static final String BQ30Z_SAFETY = SHARED_SAFETY + "17 host watchdog\n";

  private static final String BQ40Z_SAFETY =
      SHARED_SAFETY
          + """
          25 the precharge current is too high (PCHGC)
          26 too cold to charge (UTC)
          27 too cold to discharge (UTD)
          """;

  private static final String SHARED_FAILURE =
      """
      7 unequal cell capacities (QIM)
      8 too much balancing (CB)
      9 unequal cell impedances (IMP)
      10 capacity lost (CD)
      11 cell imbalance at rest (VIMR)
      12 cell imbalance while active (VIMA)
      16 the charge FET failed (CFETF)
      17 the discharge FET failed (DFETF)
      19 the fuse did not blow (FUSE)
      20 the front end's registers (AFER)
      21 link to the front end (AFEC)
      22 the second protector tripped (2LVL)
      23 the PTC tripped (PTC)
      24 firmware checksum (IFC)
      25 a cell's tab is open
      26 data flash worn out (DFW)
      """;

  private static final String BQ30Z_FAILURE =
      SHARED_FAILURE
          + """
          0 cell undervoltage (CUV)
          1 cell overvoltage (COV)
          2 copper deposition (CUDEP)
          4 a cell was too hot (OTCE)
          6 a FET was too hot (OTF)
          18 thermistor fault (THERM)
          """;

  private static final String BQ40Z_FAILURE =
      SHARED_FAILURE
          + """
          0 cell undervoltage (SUV)
          1 cell overvoltage (SOV)
          2 overcurrent in charge (SOCC)
          3 overcurrent in discharge (SOCD)
          4 a cell was too hot (SOT)
          6 a FET was too hot (SOTF)
          13 repeated overload
          14 repeated short circuit in charge
          15 repeated short circuit in discharge
          28 thermistor 1 is open
          29 thermistor 2 is open
          30 thermistor 3 is open
          31 thermistor 4 is open
          """;

  private StatusBits() {}

  static List<String> safety(Family family, long word) {
    return names(
        switch (family) {
          case BQ208X -> "";
          case BQ20Z -> BQ20Z_SAFETY;
          case BQ30Z -> BQ30Z_SAFETY;
          case BQ40Z -> BQ40Z_SAFETY;
        },
        word);
  }

  static List<String> failures(Family family, long word) {
    return names(
        switch (family) {
          case BQ208X -> "";
          case BQ20Z -> BQ20Z_FAILURE;
          case BQ30Z -> BQ30Z_FAILURE;
          case BQ40Z -> BQ40Z_FAILURE;
        },
        word);
  }

  private static List<String> names(String table, long word) {
    List<String> names = new ArrayList<>();
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      if (((word >> bit) & 1) != 0) {
        String start = bit + " ";
        names.add(
            table
                .lines()
                .filter(row -> row.startsWith(start))
                .map(row -> row.substring(start.length()))
                .findFirst()
                .orElse("bit " + bit));
      }
    }
    return names;
  }
}
