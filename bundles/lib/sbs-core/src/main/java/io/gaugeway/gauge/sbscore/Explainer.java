package io.gaugeway.gauge.sbscore;

import io.gaugeway.gauge.firmware.Mistakes;
import io.gaugeway.gauge.firmware.SbsExplainer;
import io.gaugeway.gauge.firmware.SbsUnit;
import io.gaugeway.gauge.firmware.UnsealWatch;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Explains exchanges for a trace, by {@link Command} and the seal. */
final class Explainer extends SbsExplainer {
  /** SLUS732, ManufacturerAccess(). */
  private static final Map<Integer, String> SUBCOMMANDS =
      Map.of(
          0x0001,
          "Device Type",
          0x0002,
          "Firmware Rev",
          0x0003,
          "EDV Level",
          0x0004,
          "Manufacturer Status",
          0x0005,
          "SHIP",
          0x062b,
          "Seal");

  private final SbsGauge gauge;
  private final SmbusPort port;
  private final UnsealWatch unseal = new UnsealWatch();

  Explainer(SbsGauge gauge, SmbusPort port) {
    this.gauge = gauge;
    this.port = port;
  }

  @Override
  protected @Nullable Row row(int code) {
    Command command = port.command(code);
    if (command == null) {
      return null;
    }
    boolean sealed = command.isDeniedWhenSealed() && gauge.flashAccess.isSealed();
    boolean block = command.access == Command.Access.BLOCK;
    SbsUnit unit = block ? SbsUnit.BLOCK : SbsUnit.of(code);
    int writeLength = command.access == Command.Access.READ_WRITE ? WORD_BYTES : 0;
    return switch (command) {
      case VCELL1, VCELL2, VCELL3, VCELL4, VPACK ->
          new Row(command.name(), SbsUnit.VOLTAGE, 0, sealed, false);
      case AFE_DATA -> new Row("AFEData", unit, 0, sealed, false);
      case FLASH_PAGE ->
          new Row(nameOf(command), unit, 1 + gauge.flashAccess.pageLength(code), sealed, true);
      case FLASH_READ, FLASH_WRITE -> new Row(nameOf(command), unit, writeLength, sealed, true);
      default -> new Row(nameOf(command), unit, writeLength, sealed, false);
    };
  }

  @Override
  protected SbsUnit.Scales scales() {
    return new SbsUnit.Scales(1, 1, gauge.firmware().gauging.host.isEnergyMode());
  }

  @Override
  protected Optional<String> subcommand(int word, Mistakes mistakes) {
    int keyAddress = gauge.flash.map.unsealKeyAddress;
    UnsealWatch.Keys keys =
        gauge.flashAccess.isSealed()
            ? new UnsealWatch.Keys(0, flashWord(keyAddress + WORD_BYTES), flashWord(keyAddress))
            : null;
    return unseal.take(word, keys, mistakes).or(() -> Optional.ofNullable(SUBCOMMANDS.get(word)));
  }

  @Override
  protected boolean mayBeKey(int word) {
    return !SUBCOMMANDS.containsKey(word);
  }

  private int flashWord(int address) {
    return (gauge.flash.at(address) << 8) | gauge.flash.at(address + 1);
  }
}
