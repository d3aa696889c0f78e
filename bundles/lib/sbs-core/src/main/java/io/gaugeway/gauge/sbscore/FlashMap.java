package io.gaugeway.gauge.sbscore;

import io.gaugeway.gauge.firmware.FlashLayout;
import org.jspecify.annotations.Nullable;

/** An SBS gauge's data flash map, with its configuration bits and its key. */
public final class FlashMap extends FlashLayout<Parameter> {
  final @Nullable Parameter[] optionHolders = new Parameter[Option.values().length];
  final int[] optionMasks = new int[Option.values().length];
  int unsealKeyAddress;

  public FlashMap(int size) {
    super(Parameter.class, size);
  }

  public void add(Text text, int address, int maxLength, String defaultText) {
    addText(text, address, maxLength, defaultText);
  }

  public void add(Option option, Parameter holder, int bit) {
    optionHolders[option.ordinal()] = holder;
    optionMasks[option.ordinal()] = 1 << bit;
  }

  /** Says where the two words of the unseal key lie. */
  public void unsealKeyAt(int address) {
    unsealKeyAddress = address;
  }
}
