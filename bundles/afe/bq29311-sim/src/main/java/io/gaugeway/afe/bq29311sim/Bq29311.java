package io.gaugeway.afe.bq29311sim;

import io.gaugeway.afe.simulation.ProtectorChip;

/**
 * The bq29311's registers (SLUS487D). The FETs' bits and the encodings of SDV, OCVD and OCVC were
 * not to be had. Ours follow the bq29312's, and meet the values in the bq20851's datasheet.
 */
final class Bq29311 extends ProtectorChip {
  private static final int SDV = 2;
  private static final int OCVD = 3;
  private static final int OCVC = 4;
  private static final int OCD = 5;
  private static final int CELL_SELECT = 6;
  private static final int SCV = 7;
  private static final int SCD = 8;

  // STATUS
  private static final int SCDSG = 0x01;
  private static final int SCCHG = 0x02;
  private static final int OCDSG = 0x04;
  private static final int OCCHG = 0x08;
  private static final int BRWO = 0x10;
  // CONTROL
  private static final int PRECHARGE_FET = 0x10;

  @Override
  public String chip() {
    return "bq29311";
  }

  @Override
  protected int fewestCells() {
    return 3;
  }

  @Override
  protected int balanceRegister() {
    return CELL_SELECT;
  }

  /** Each delay register has the discharge's in its low four bits, and the charge's in its high. */
  @Override
  protected void watchCurrent(double senseMv) {
    boolean charging = senseMv > 0;
    int shift = charging ? 4 : 0;
    watch(
        senseMv,
        overloadMv(registers[charging ? OCVC : OCVD]),
        overloadSeconds(registers[OCD] >> shift),
        charging ? OCCHG : OCDSG);
    watch(
        senseMv,
        shortCircuitMv(registers[SCV]),
        shortCircuitSeconds(registers[SCD] >> shift),
        charging ? SCCHG : SCDSG);
  }

  @Override
  protected void supervise(double stackMv, boolean chargerPresent) {
    if (stackMv < 6475 + 300 * (registers[SDV] & 0x0f) && !chargerPresent) {
      shutDown();
    } else if (stackMv < 7975 + 300 * (registers[SDV] >> 4)) {
      latch(BRWO);
    }
  }

  @Override
  protected boolean isBypassOn() {
    return false;
  }

  @Override
  protected boolean isResistorPathOn() {
    return (registers[CONTROL] & PRECHARGE_FET) != 0;
  }
}
