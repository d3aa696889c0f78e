package io.gaugeway.gauge.bq27510;

import io.gaugeway.gauge.firmware.Flash;

/** The configuration bits (SLUS948, Tables 10 and 11). */
enum Option {
  // spotless:off
  RESCAP(0x8000), BATG_OVR(0x4000), PFC_CFG1(0x1000), PFC_CFG0(0x0800), IWAKE(0x0400), RSNS1(0x0200), RSNS0(0x0100),
  IDSELEN(0x40), SLEEP(0x20), RMFCC(0x10), BATL_POL(0x08), BATG_POL(0x04), BAT_FN(0x02), TEMPS(0x01),
  // In Operation Configuration B
  RFACTSTEP(0x80_0000), SLPWKCHG(0x40_0000);
  // spotless:on

  private final int mask;

  Option(int mask) {
    this.mask = mask;
  }

  boolean isSetIn(Flash<Parameter> flash) {
    return (((flash.get(Parameter.OPERATION_CONFIGURATION_B) << 16)
                | flash.get(Parameter.OPERATION_CONFIGURATION))
            & mask)
        != 0;
  }
}
