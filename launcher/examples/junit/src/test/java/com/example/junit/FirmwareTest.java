package com.example.junit;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.junit.VirtualPack;
import org.junit.jupiter.api.Test;

class FirmwareTest {
  @Test
  void dischargeCurrentIsSigned(@VirtualPack("../../packs/laptop-4s.yaml") Pack pack) {
    pack.run("Discharge at 1010 mA for 5 seconds");
    assertThat(pack.transfer("w1@0x0b 0x0a r2")).isEqualTo("0x0e 0xfc");

    pack.run("Inject bus-nack");
    assertThat(pack.transfer("w1@0x0b 0x0a r2")).isEqualTo("nack");
  }
}
