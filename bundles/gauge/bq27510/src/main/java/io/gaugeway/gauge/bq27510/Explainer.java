package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.gauge.firmware.Mistakes;
import io.gaugeway.gauge.firmware.UnsealWatch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Explains exchanges for a trace. It follows the address pointer as {@link I2cPort} moves it. */
final class Explainer {
  private record Subcommand(String name, boolean worksSealed) {}

  /** SLUS948, Table 2. SEALED counts as working, since a sealed gauge is what it asks for. */
  private static final Map<Integer, Subcommand> SUBCOMMANDS =
      Map.ofEntries(
          Map.entry(Control.CONTROL_STATUS, new Subcommand("CONTROL_STATUS", true)),
          Map.entry(Control.DEVICE_TYPE, new Subcommand("DEVICE_TYPE", true)),
          Map.entry(Control.FW_VERSION, new Subcommand("FW_VERSION", true)),
          Map.entry(Control.HW_VERSION, new Subcommand("HW_VERSION", true)),
          Map.entry(Control.DF_CHECKSUM, new Subcommand("DF_CHECKSUM", false)),
          Map.entry(Control.RESET_DATA, new Subcommand("RESET_DATA", false)),
          Map.entry(Control.PREV_MACWRITE, new Subcommand("PREV_MACWRITE", false)),
          Map.entry(Control.CHEM_ID, new Subcommand("CHEM_ID", true)),
          Map.entry(Control.MEASURE_BOARD_OFFSET, new Subcommand("BOARD_OFFSET", false)),
          Map.entry(Control.SET_HIBERNATE, new Subcommand("SET_HIBERNATE", true)),
          Map.entry(Control.CLEAR_HIBERNATE, new Subcommand("CLEAR_HIBERNATE", true)),
          Map.entry(Control.SET_SLEEP_PLUS, new Subcommand("SET_SLEEP+", true)),
          Map.entry(Control.CLEAR_SLEEP_PLUS, new Subcommand("CLEAR_SLEEP+", true)),
          Map.entry(Control.SEAL, new Subcommand("SEALED", true)),
          Map.entry(Control.ENABLE_IT, new Subcommand("IT_ENABLE", false)),
          Map.entry(Control.IF_CHECKSUM, new Subcommand("IF_CHECKSUM", false)),
          Map.entry(Control.CAL_MODE, new Subcommand("CAL_MODE", false)),
          Map.entry(Control.RESET, new Subcommand("RESET", false)));

  private static final int CONTROL_HIGH = 0x01;
  private static final int AT_RATE_HIGH = 0x03;
  private static final int LAST_STANDARD = 0x2d;
  private static final int INFO_BLOCK_A = 1;
  private static final int MOST_READS_A_SECOND = 2;

  private final Bq27510 chip;
  private final PartContext context;
  private final UnsealWatch unseal = new UnsealWatch();

  /** The host's reads in this second, by the first byte's address and for Control() its word. */
  private final Map<List<Integer>, Integer> reads = new HashMap<>();

  private long second;
  private int pointer;
  private int lowByte;
  private int controlWord;
  private int block;

  Explainer(Bq27510 chip, PartContext context) {
    this.chip = chip;
    this.context = context;
  }

  Optional<Explanation> explain(Exchange exchange) {
    List<Integer> written = exchange.written();
    if (exchange.address() != I2cPort.ADDRESS || (written.isEmpty() && exchange.read().isEmpty())) {
      return Optional.empty();
    }
    Mistakes mistakes = new Mistakes(exchange);
    int start = written.isEmpty() ? pointer : written.get(0);
    if (!written.isEmpty() && start > I2cPort.LAST_COMMAND) {
      mistakes.reserved(start);
      return Optional.of(mistakes.explanation("Reserved", written.size() > 1));
    }
    StringJoiner meaning = new StringJoiner(", ").setEmptyValue(CommandName.at(start).name());
    pointer = start;
    boolean secret = written.size() > 1 && write(exchange, meaning, mistakes);
    secret |= read(exchange, meaning, mistakes);
    return Optional.of(mistakes.explanation(meaning.toString(), secret));
  }

  /** Returns the bytes, from an index on, that belong to the command under the pointer. */
  private List<Integer> share(List<Integer> bytes, int from) {
    return bytes.subList(
        from, Math.min(bytes.size(), from + CommandName.at(pointer).end() - pointer));
  }

  private static boolean reachesFlash(CommandName command) {
    return command.code() == BlockData.DATA || command.code() == BlockData.CHECKSUM;
  }

  /** Explains the bytes written, up to the first that is refused. Returns whether any is secret. */
  private boolean write(Exchange exchange, StringJoiner meaning, Mistakes mistakes) {
    List<Integer> written = exchange.written();
    boolean secret = false;
    for (int index = 1; index < written.size(); ) {
      CommandName command = CommandName.at(pointer);
      List<Integer> bytes = share(written, index);
      String value = command.format(pointer, bytes);
      if (pointer <= CONTROL_HIGH) {
        lowByte = pointer == command.code() ? bytes.get(0) : lowByte;
        boolean whole = exchange.succeeded() && pointer + bytes.size() == command.end();
        value =
            whole
                ? control(lowByte | (bytes.get(bytes.size() - 1) << 8), mistakes)
                : bytes.size() == 1 ? value : "2 bytes";
        secret |= !whole || !SUBCOMMANDS.containsKey(controlWord);
      }
      meaning.add(command.name() + " <- " + value);
      secret |= reachesFlash(command);
      if (!mayWrite(command, written.get(0), bytes.get(0), mistakes)) {
        break;
      }
      index += bytes.size();
      pointer += bytes.size();
    }
    return secret;
  }

  private boolean mayWrite(CommandName command, int start, int value, Mistakes mistakes) {
    boolean sealed = chip.control.isSealed();
    if (pointer > AT_RATE_HIGH && (pointer < BlockData.CLASS || pointer > BlockData.CONTROL)) {
      mistakes.readOnly(command.name());
      return false;
    }
    if (sealed && (pointer == BlockData.CLASS || pointer == BlockData.CONTROL)) {
      mistakes.sealed(command.name());
      return false;
    }
    block = pointer == BlockData.BLOCK ? value : pointer == BlockData.CLASS ? 0 : block;
    if (pointer == BlockData.CHECKSUM) {
      if (start >= BlockData.DATA && start < BlockData.CHECKSUM) {
        mistakes.add("bad-size", "the write runs past BlockData; send the checksum on its own");
        return false;
      } else if (sealed && block == INFO_BLOCK_A) {
        mistakes.sealed("a write to Manufacturer Info Block A");
      } else if (value != chip.blocks.checksum()) {
        mistakes.add("bad-checksum", "it must be 255 less the low byte of the block's sum");
      }
    }
    return true;
  }

  private String control(int word, Mistakes mistakes) {
    controlWord = word;
    Optional<String> key = unseal.take(word, keys(), mistakes);
    Subcommand subcommand = SUBCOMMANDS.get(word);
    if (key.isPresent() || subcommand == null) {
      return key.orElse("a word that is no subcommand");
    }
    if (!subcommand.worksSealed() && chip.control.isSealed()) {
      mistakes.sealed(subcommand.name());
    }
    return subcommand.name();
  }

  private UnsealWatch.@Nullable Keys keys() {
    return switch (chip.control.access) {
      case SEALED -> keys(Parameter.UNSEAL_KEY_1, Parameter.UNSEAL_KEY_0);
      case UNSEALED -> keys(Parameter.FULL_ACCESS_KEY_1, Parameter.FULL_ACCESS_KEY_0);
      case FULL_ACCESS -> null;
    };
  }

  private UnsealWatch.Keys keys(Parameter first, Parameter last) {
    return new UnsealWatch.Keys(
        chip.control.access.ordinal(), chip.flash.get(first), chip.flash.get(last));
  }

  /** Explains the bytes read, and returns whether any is secret. */
  private boolean read(Exchange exchange, StringJoiner meaning, Mistakes mistakes) {
    boolean secret = false;
    for (int index = 0; index < exchange.read().size() && pointer <= I2cPort.LAST_COMMAND; ) {
      CommandName command = CommandName.at(pointer);
      List<Integer> bytes = share(exchange.read(), index);
      meaning.add(command.name() + " -> " + command.format(pointer, bytes));
      secret |= reachesFlash(command);
      if (exchange.byHost() && pointer <= LAST_STANDARD && command.length() > 1) {
        countRead(command, mistakes);
      }
      index += bytes.size();
      pointer += bytes.size();
    }
    return secret;
  }

  private void countRead(CommandName command, Mistakes mistakes) {
    if (second != context.timeSeconds()) {
      second = context.timeSeconds();
      reads.clear();
    }
    int count =
        reads.merge(List.of(pointer, pointer <= CONTROL_HIGH ? controlWord : 0), 1, Integer::sum);
    if (count > MOST_READS_A_SECOND) {
      mistakes.add(
          "too-fast",
          "read "
              + count
              + " of "
              + command.name()
              + " in this second; the limit is "
              + MOST_READS_A_SECOND);
    }
  }
}
