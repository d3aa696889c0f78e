package io.gaugeway.gauge.firmware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.gaugeway.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises those of TI's files that are no image, and says what to use in their place. */
public final class OtherFiles {
  public static final String EXPORT =
      "Export the settings as a .gg (bqEVSW) or a .gg.csv (bqStudio) in its place.";

  private static final int START_BYTES = 64 << 10;

  /** Those of a bq275xx and a bq20z, with and without a last zero. */
  private static final Set<Integer> DFI_SIZES = Set.of(0x400, 0x401, 0x700, 0x701);

  private static final Pattern S_RECORD = Pattern.compile("\\AS[0-3]\\p{XDigit}{8}");
  private static final Pattern STREAM = Pattern.compile("(?im)^[WC]: *+\\p{XDigit}{2} ");
  private static final Pattern ROM_MODE = Pattern.compile("(?im)^W: *+(16 |AA 00 00 0F)");

  private OtherFiles() {}

  static void refuse(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      Optional<String> what =
          describe(
              file.toString().toLowerCase(Locale.ROOT),
              new String(bytes.readNBytes(START_BYTES), ISO_8859_1));
      if (what.isPresent()) {
        throw new InputException(file + ": this is " + what.get() + " " + EXPORT);
      }
    }
  }

  private static Optional<String> describe(String name, String start) {
    boolean isGzip = start.startsWith("\037\213");
    boolean isRaw = DFI_SIZES.contains(start.length()) && start.contains("\0\0") && !isGzip;
    if (ROM_MODE.matcher(start).find()) {
      return Optional.of(
          "a ROM-mode flash stream (.dffs or .bqfs). It erases firmware, which no backup can restore.");
    } else if (STREAM.matcher(start).find()) {
      return Optional.of(
          "a flash stream, which only 'flash load' and 'flash diff' of a bq27510 take.");
    } else if (name.endsWith(".senc")) {
      return Optional.of("a .senc: TI's firmware and data flash together, encrypted.");
    } else if (name.endsWith(".srec") || S_RECORD.matcher(start).find()) {
      return Optional.of("an S-record file (.srec or .senc): firmware and data flash together.");
    } else if (name.endsWith(".dfi") || name.endsWith(".rom") || isRaw) {
      return Optional.of(
          "a raw data flash image (.dfi or .rom). It does not name its firmware, and on another it can ruin the gauge.");
    }
    return Optional.empty();
  }
}
