package io.gaugeway.gauge.sbscore;

import io.gaugeway.gauge.firmware.Flash;

/** An SBS gauge's data flash. */
public final class DataFlash extends Flash<Parameter> {
  final FlashMap map;

  /** A bit for each option that is set. A step asks for dozens. */
  private long options;

  private int optionsRevision;

  DataFlash(FlashMap map) {
    super(map);
    this.map = map;
  }

  public boolean isSet(Option option) {
    if (optionsRevision != revision()) {
      decodeOptions();
    }
    return (options & (1L << option.ordinal())) != 0;
  }

  private void decodeOptions() {
    options = 0;
    for (int i = 0; i < map.optionHolders.length; i++) {
      Parameter holder = map.optionHolders[i];
      options |= holder != null && (get(holder) & map.optionMasks[i]) != 0 ? 1L << i : 0;
    }
    optionsRevision = revision();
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
