package io.gaugeway.gauge.firmware;

import io.gaugeway.api.i2c.Pec;
import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Explains exchanges with a smart battery (SBS 1.1, section 5.1; SMBus 1.1, section 7.5). A gauge
 * adds its own table of commands.
 */
public abstract class SbsExplainer {
  /**
   * A row of a gauge's table.
   *
   * @param writeLength how many bytes follow the command in a write, less the PEC; 0 if read-only
   * @param sealed whether the gauge denies it at present
   * @param secret whether it reaches flash, where the keys are
   */
  public record Row(String name, SbsUnit unit, int writeLength, boolean sealed, boolean secret) {}

  protected static final int WORD_BYTES = 2;

  private static final int BATTERY = 0x0b;
  private static final int HOST = 0x08;
  private static final int CHARGER = 0x09;
  private static final int MANUFACTURER_ACCESS = 0x00;
  private static final int ALARM_WARNING = 0x16;

  /** The last command, which a gauge remembers beyond a STOP; or -1. */
  private int code = -1;

  /** Returns a command's row, or null if the gauge has none with this code. */
  protected abstract @Nullable Row row(int code);

  /** Returns the units in which the gauge answers at present. */
  protected abstract SbsUnit.Scales scales();

  /** Takes a word written to ManufacturerAccess, and returns its name unless it may be a key. */
  protected Optional<String> subcommand(int word, Mistakes mistakes) {
    return Optional.of(String.format("0x%04x", word));
  }

  /** Returns whether a word written to ManufacturerAccess, or read from it, may be a key. */
  protected boolean mayBeKey(int word) {
    return false;
  }

  /** Turns REMAINING_CAPACITY into RemainingCapacity. */
  protected static String nameOf(Enum<?> command) {
    return Arrays.stream(command.name().split("_", -1))
        .map(
            word ->
                word.equals("OK")
                    ? word
                    : word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }

  public final Optional<Explanation> explain(Exchange exchange) {
    List<Integer> written = exchange.written();
    Mistakes mistakes = new Mistakes(exchange);
    if (exchange.address() != BATTERY) {
      return broadcast(exchange).map(meaning -> mistakes.explanation(meaning, false));
    }
    code = written.isEmpty() ? code : written.get(0);
    if (code < 0 || (written.isEmpty() && exchange.read().isEmpty())) {
      return Optional.empty();
    }
    Row row = row(code);
    if (row == null) {
      mistakes.reserved(code);
      return Optional.of(mistakes.explanation("Reserved", written.size() > 1));
    }
    if (row.sealed() && !exchange.succeeded()) {
      mistakes.sealed(row.name());
    }
    if (written.isEmpty()) {
      mistakes.add("no-repeated-start", "a read must follow its command with no STOP between");
    }
    return Optional.of(
        written.size() > 1 ? write(row, exchange, mistakes) : read(row, exchange.read(), mistakes));
  }

  private Optional<String> broadcast(Exchange exchange) {
    List<Integer> written = exchange.written();
    if (exchange.byHost()
        || written.size() <= WORD_BYTES
        || (exchange.address() != HOST && exchange.address() != CHARGER)) {
      return Optional.empty();
    }
    int command = written.get(0);
    String value = SbsUnit.of(command).format(word(written, 1), scales());
    return Optional.ofNullable(row(command))
        .map(row -> (command == ALARM_WARNING ? "AlarmWarning" : row.name()) + " <- " + value);
  }

  private Explanation read(Row row, List<Integer> read, Mistakes mistakes) {
    if (read.isEmpty() || row.secret()) {
      return mistakes.explanation(row.name(), row.secret());
    }
    if (row.unit() == SbsUnit.BLOCK) {
      List<Integer> block = read.subList(1, Math.min(read.size(), 1 + read.get(0)));
      String part =
          block.size() < read.get(0) ? " (" + block.size() + " of " + read.get(0) + " bytes)" : "";
      return mistakes.explanation(row.name() + " -> " + text(block) + part, false);
    }
    // ManufacturerAccess may give back what was last written to it.
    boolean secret =
        code == MANUFACTURER_ACCESS && (read.size() < WORD_BYTES || mayBeKey(word(read, 0)));
    return mistakes.explanation(
        secret
            ? row.name()
            : row.name()
                + " -> "
                + (read.size() < WORD_BYTES
                    ? "low byte only"
                    : row.unit().format(word(read, 0), scales())),
        secret);
  }

  private Explanation write(Row row, Exchange exchange, Mistakes mistakes) {
    List<Integer> written = exchange.written();
    int length = written.size() - 1;
    boolean secret = row.secret() || code == MANUFACTURER_ACCESS;
    if (row.writeLength() == 0) {
      mistakes.readOnly(row.name());
    } else if (length > row.writeLength() + 1
        || (length < row.writeLength() && exchange.succeeded())) {
      mistakes.add(
          "bad-size",
          row.name() + " takes " + row.writeLength() + " bytes, and then at most a PEC");
    } else if (length > row.writeLength()) {
      int pec = written.subList(0, length).stream().reduce(Pec.next(0, BATTERY << 1), Pec::next);
      if (pec != written.get(length)) {
        mistakes.add(
            "bad-pec",
            secret
                ? "it must cover the address byte, the command and the data"
                : String.format("0x%02x was sent, and 0x%02x is right", written.get(length), pec));
      }
    }
    String value = length == 1 ? "1 byte" : length + " bytes";
    if (length >= WORD_BYTES && code == MANUFACTURER_ACCESS && exchange.succeeded()) {
      secret = mayBeKey(word(written, 1));
      value = subcommand(word(written, 1), mistakes).orElse("a word that is no subcommand");
    } else if (length >= WORD_BYTES && !secret && row.unit() != SbsUnit.BLOCK) {
      value = row.unit().format(word(written, 1), scales());
    }
    return mistakes.explanation(row.name() + " <- " + value, secret);
  }

  private static int word(List<Integer> bytes, int at) {
    return bytes.get(at) | (bytes.get(at + 1) << 8);
  }

  private static String text(List<Integer> block) {
    return block.stream().allMatch(value -> value >= ' ' && value <= '~')
        ? block.stream().map(Character::toString).collect(Collectors.joining("", "\"", "\""))
        : block.size() + " bytes";
  }
}
