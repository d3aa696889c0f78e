package io.gaugeway.afe.bq29312;

import java.io.IOException;

/** What the board must measure beside the chip. */
interface Board {
  /** Returns the ADC's last conversion of the CELL pin, which may be of an earlier selection. */
  double cellPinMv() throws IOException;

  /** Lets so much time pass. */
  void pause(double millis) throws IOException;

  double senseMicrovolts() throws IOException;

  double celsius() throws IOException;
}
