package io.gaugeway.gauge.sbscore;

import io.gaugeway.gauge.firmware.Flash;

/** An SBS gauge's data flash. */
public final class DataFlash extends Flash<Parameter> {
  final FlashMap map;

  DataFlash(FlashMap map) {
    super(map);
    this.map = map;
  }

  public boolean isSet(Option option) {
    Parameter holder = map.optionHolders[option.ordinal()];
    return holder != null && (get(holder) & map.optionMasks[option.ordinal()]) != 0;
  }

  /** Returns the number of series cells, from the bits CC1 and CC0. */
  public int cells() {
    return (get(Parameter.PACK_CONFIGURATION) & 0x03) + 1;
  }

  /** Returns whether two ManufacturerAccess words are a key. The first one lies last in flash. */
  public boolean isKey(int address, int first, int second) {
    return first == ((at(address + 2) << 8) | at(address + 3))
        && second == ((at(address) << 8) | at(address + 1));
  }
}
