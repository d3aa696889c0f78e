package io.gaugeway.afe.bq29312;

import java.io.IOException;

/** What the board must measure beside the chip. */
interface Board {
  /** Returns the voltage at the CELL pin. */
  double cellPinMv() throws IOException;

  double senseMicrovolts() throws IOException;

  double celsius() throws IOException;
}
