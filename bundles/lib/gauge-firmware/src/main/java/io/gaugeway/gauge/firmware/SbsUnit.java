package io.gaugeway.gauge.firmware;

/** How a smart battery's answer is shown (SBS 1.1, section 5.1). */
public enum SbsUnit {
  BITS,
  COUNT,
  PERCENT,
  MINUTES,
  DECIKELVIN,
  VOLTAGE,
  CURRENT,
  RATE,
  CAPACITY,
  UNSCALED_MV,
  UNSCALED_MA,
  BLOCK;

  /**
   * What one count stands for.
   *
   * @param mv by VScale
   * @param ma by IPScale
   * @param energy whether CAPACITY_MODE is set
   */
  public record Scales(long mv, long ma, boolean energy) {}

  private static final int NOT_APPLICABLE = 0xffff;
  private static final int ZERO_CELSIUS_DECIKELVIN = 2731;
  private static final int MILLIWATTS_PER_COUNT = 10;

  /** Returns the unit of a standard word. Any other is shown as bits. */
  public static SbsUnit of(int code) {
    return switch (code) {
      case 0x01, 0x0f, 0x10, 0x18 -> CAPACITY;
      case 0x02, 0x05, 0x06, 0x11, 0x12, 0x13 -> MINUTES;
      case 0x04 -> RATE;
      case 0x07, 0x17, 0x1c -> COUNT;
      case 0x08 -> DECIKELVIN;
      case 0x09, 0x19 -> VOLTAGE;
      case 0x0a, 0x0b -> CURRENT;
      case 0x0c, 0x0d, 0x0e -> PERCENT;
      case 0x14 -> UNSCALED_MA;
      case 0x15 -> UNSCALED_MV;
      default -> BITS;
    };
  }

  public String format(int word, Scales scales) {
    long perCount = scales.ma() * (scales.energy() ? MILLIWATTS_PER_COUNT * scales.mv() : 1);
    return switch (this) {
      case BITS, BLOCK -> String.format("0x%04x", word);
      case COUNT -> Integer.toString(word);
      case PERCENT -> word + " %";
      case MINUTES -> word == NOT_APPLICABLE ? "not applicable" : word + " min";
      case DECIKELVIN -> (word - ZERO_CELSIUS_DECIKELVIN) / 10.0 + " °C";
      case VOLTAGE -> word * scales.mv() + " mV";
      case CURRENT -> (short) word * scales.ma() + " mA";
      case RATE -> (short) word * perCount + (scales.energy() ? " mW" : " mA");
      case CAPACITY -> word * perCount + (scales.energy() ? " mWh" : " mAh");
      case UNSCALED_MV -> word + " mV";
      case UNSCALED_MA -> word + " mA";
    };
  }
}
