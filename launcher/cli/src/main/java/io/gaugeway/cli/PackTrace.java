package io.gaugeway.cli;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Source;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Transport;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Turns one pack's transfers into lines of a trace. The pack's lock guards it. What reaches a bus
 * as text or through its wires is the outside host's; a direct call is the pack's own driver's.
 */
final class PackTrace {
  /** Who made a transfer. */
  enum Sender {
    HOST,
    DRIVER,
    GAUGE
  }

  /**
   * One direction of a transfer.
   *
   * @param head its start in the notation of {@code bus}, such as {@code w1@0x0b}; may be empty
   */
  record Message(String head, int address, boolean isRead, List<Integer> bytes) {}

  /** What makes the transfers of a driver or a gauge alike. */
  private record Sort(
      Sender sender,
      int address,
      List<Integer> command,
      int readLength,
      String failure,
      boolean explained) {}

  private static final int WORD_WITH_PEC_BYTES = 3;

  private final TraceOption file;
  private final boolean all;
  private final Set<Sort> seen = new HashSet<>();

  /** The address and command of each word that the driver reads. None of them is a key. */
  private final Set<List<Integer>> driversWords = new HashSet<>();

  private boolean toldOfOtherBus;

  PackTrace(TraceOption file, boolean all) {
    this.file = file;
    this.all = all;
  }

  Transport wrap(Transport bus, PartContext context) {
    if (bus instanceof I2cBus i2c && bus instanceof DqLine line) {
      return new TracedEitherBus(
          new TracedI2cBus(i2c, Sender.DRIVER, this, context),
          new TracedDqLine(line, Sender.DRIVER, this, context));
    } else if (bus instanceof I2cBus i2c) {
      return new TracedI2cBus(i2c, Sender.DRIVER, this, context);
    } else if (bus instanceof DqLine line) {
      return new TracedDqLine(line, Sender.DRIVER, this, context);
    } else if (!toldOfOtherBus) {
      toldOfOtherBus = true;
      file.writeLine("# " + context.packId() + " is not traced: its bus is neither I2C nor DQ");
    }
    return bus;
  }

  /** Takes a transfer that has ended, with the word for its failure or else an empty text. */
  void record(PartContext context, Sender sender, List<Message> messages, String failure) {
    Line line = new Line();
    boolean shown = all || sender == Sender.HOST;
    for (int index = 0; index < messages.size(); ) {
      List<Message> pair = messages.subList(index, index + (readFollows(messages, index) ? 2 : 1));
      index += pair.size();
      Exchange exchange =
          new Exchange(
              pair.get(0).address(),
              bytes(pair, false),
              bytes(pair, true),
              failure.isEmpty(),
              sender == Sender.HOST);
      Optional<Explanation> explanation = explain(context, exchange);
      List<Integer> written = exchange.written();
      boolean hidden = isHardware(context) && isSecret(exchange, explanation);
      line.add(pair, explanation, hidden);
      if (!shown || sender == Sender.DRIVER) {
        List<Integer> command =
            sender == Sender.GAUGE && !written.isEmpty() ? written.subList(0, 1) : written;
        shown |=
            seen.add(
                new Sort(
                    sender,
                    exchange.address(),
                    command,
                    exchange.read().size(),
                    failure,
                    explanation.isPresent()));
      }
    }
    if (shown || !line.mistakes.isEmpty()) {
      file.write(context.timeSeconds(), context.packId() + " " + line.text(sender, failure));
    }
  }

  private static boolean readFollows(List<Message> messages, int index) {
    return index + 1 < messages.size()
        && !messages.get(index).isRead()
        && messages.get(index + 1).isRead()
        && messages.get(index).address() == messages.get(index + 1).address();
  }

  private static List<Integer> bytes(List<Message> pair, boolean read) {
    return pair.stream()
        .filter(message -> message.isRead() == read)
        .flatMap(message -> message.bytes().stream())
        .toList();
  }

  private static Optional<Explanation> explain(PartContext context, Exchange exchange) {
    try {
      return (context.has(Kind.GAUGE)
              ? context.gauge().explain(exchange)
              : Optional.<Explanation>empty())
          .or(
              () ->
                  context.has(Kind.DRIVER) ? context.driver().explain(exchange) : Optional.empty());
    } catch (RuntimeException | LinkageError e) {
      // The transfer has been made, and its answer must still reach the host.
      return Optional.of(
          new Explanation("not explained: " + e.getClass().getName(), List.of(), true));
    }
  }

  private static boolean isHardware(PartContext context) {
    return context.transport().source() == Source.HARDWARE
        || (context.has(Kind.AFE) && context.afe().source() == Source.HARDWARE);
  }

  /** A driver uses no keys. Of a host's bytes that no part explains, any may be one. */
  private boolean isSecret(Exchange exchange, Optional<Explanation> explanation) {
    boolean readsWord =
        exchange.written().size() == 1 && exchange.read().size() <= WORD_WITH_PEC_BYTES;
    List<Integer> word =
        readsWord ? List.of(exchange.address(), exchange.written().get(0)) : List.of();
    if (!exchange.byHost()) {
      if (readsWord) {
        driversWords.add(word);
      }
      return false;
    }
    return explanation.map(Explanation::secret).orElseGet(() -> !driversWords.contains(word));
  }

  /** The columns of one line. */
  private static final class Line {
    private final StringJoiner transfer = new StringJoiner(" ");
    private final StringJoiner answer = new StringJoiner(" ").setEmptyValue("ack");
    private final StringJoiner meaning = new StringJoiner("; ").setEmptyValue("-");
    private final List<String> mistakes = new ArrayList<>();

    void add(List<Message> pair, Optional<Explanation> explanation, boolean hidden) {
      for (Message message : pair) {
        if (!message.head().isEmpty()) {
          transfer.add(message.head());
        }
        for (int i = 0; i < message.bytes().size(); i++) {
          boolean isCommand = i == 0 && !message.isRead();
          (message.isRead() ? answer : transfer)
              .add(hidden && !isCommand ? "0x**" : String.format("0x%02x", message.bytes().get(i)));
        }
      }
      explanation.ifPresent(
          known -> {
            meaning.add(known.meaning());
            mistakes.addAll(known.mistakes());
          });
    }

    String text(Sender sender, String failure) {
      List<String> columns =
          new ArrayList<>(
              List.of(
                  sender.name().toLowerCase(Locale.ROOT),
                  transfer.toString(),
                  failure.isEmpty() ? answer.toString() : failure,
                  meaning.toString()));
      mistakes.forEach(
          mistake -> columns.add((sender == Sender.HOST ? "MISTAKE " : "NOTE ") + mistake));
      return columns.stream()
          .map(column -> column.replaceAll("[|\\p{Cntrl}]", "?"))
          .collect(Collectors.joining(" | "));
    }
  }
}
