package io.gaugeway.output.nut;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Quality;
import io.gaugeway.api.Reading;
import io.gaugeway.output.serving.Conversation;
import io.gaugeway.output.serving.Fleet;
import io.gaugeway.output.serving.Watched;
import io.gaugeway.text.Numbers;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Answers one client's lines. */
final class Protocol implements Conversation {
  private static final String GOODBYE = "OK Goodbye";
  private static final String INVALID = "ERR INVALID-ARGUMENT";
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  private final Fleet fleet;
  private final Variables variables;
  private boolean loggedOut;

  Protocol(Fleet fleet, Variables variables) {
    this.fleet = fleet;
    this.variables = variables;
  }

  @Override
  public int requestLength(ByteBuffer received) {
    return Conversation.lineLength(received);
  }

  @Override
  public CompletableFuture<byte[]> answer(ByteBuffer request) {
    List<String> words =
        WORD.matcher(UTF_8.decode(request))
            .results()
            .map(word -> requireNonNullElse(word.group(1), word.group()))
            .toList();
    String answer = words.isEmpty() ? "" : answerTo(words) + "\n";
    loggedOut = answer.startsWith(GOODBYE);
    return CompletableFuture.completedFuture(answer.getBytes(UTF_8));
  }

  @Override
  public boolean isOver() {
    return loggedOut;
  }

  private String answerTo(List<String> words) {
    return switch (words.get(0).toUpperCase(Locale.ROOT)) {
      case "LIST", "GET" -> words.size() < 2 ? INVALID : query(words);
      case "PROTVER", "NETVER" -> "1.3";
      case "VER" -> "Gaugeway";
      case "HELP" -> "Commands: HELP VER PROTVER GET LIST USERNAME PASSWORD LOGIN LOGOUT";
      case "STARTTLS" -> "ERR FEATURE-NOT-CONFIGURED";
      // upsmon logs in before it reads. No one may write, so anyone may log in.
      case "USERNAME", "PASSWORD" -> words.size() == 2 ? "OK" : INVALID;
      case "LOGIN" ->
          words.size() != 2
              ? INVALID
              : fleet.find(words.get(1)).isPresent() ? "OK" : "ERR UNKNOWN-UPS";
      case "SET", "INSTCMD", "FSD", "PRIMARY", "MASTER" -> "ERR ACCESS-DENIED";
      case "LOGOUT" -> GOODBYE;
      default -> "ERR UNKNOWN-COMMAND";
    };
  }

  private String query(List<String> words) {
    String request = (words.get(0) + " " + words.get(1)).toUpperCase(Locale.ROOT);
    if (request.equals("LIST UPS")) {
      return list(
          "UPS",
          fleet.all().stream()
              .map(
                  pack ->
                      "UPS " + pack.id() + " " + quoted(Variables.description(pack.reading()))));
    }
    if (words.size() < 3) {
      return INVALID;
    }
    Watched pack = fleet.find(words.get(2)).orElse(null);
    if (pack == null) {
      return "ERR UNKNOWN-UPS";
    }
    String subject = request.substring(request.indexOf(' ') + 1) + " " + pack.id();
    Reading reading = pack.reading();
    return switch (request) {
      case "LIST RW", "LIST CMD", "LIST CLIENT" -> list(subject, Stream.of());
      case "GET UPSDESC" -> subject + " " + quoted(Variables.description(reading));
      case "GET NUMLOGINS" -> subject + " 0";
      case "LIST VAR", "GET VAR", "GET TYPE", "GET DESC" ->
          reading.quality() == Quality.GOOD
              ? variable(request, subject, words, variables.of(pack, reading))
              : "ERR DATA-STALE";
      default -> INVALID;
    };
  }

  private static String variable(
      String request, String subject, List<String> words, Map<String, String> values) {
    if (request.equals("LIST VAR")) {
      return list(
          subject,
          values.entrySet().stream()
              .map(value -> subject + " " + value.getKey() + " " + quoted(value.getValue())));
    }
    if (words.size() != 4) {
      return INVALID;
    }
    String value = values.get(words.get(3));
    if (value == null) {
      return "ERR VAR-NOT-SUPPORTED";
    }
    return subject
        + " "
        + words.get(3)
        + " "
        + switch (request) {
          case "GET VAR" -> quoted(value);
          case "GET TYPE" -> Double.isNaN(Numbers.parse(value)) ? "STRING:64" : "NUMBER";
          default -> quoted("Description unavailable");
        };
  }

  private static String list(String subject, Stream<String> lines) {
    return "BEGIN LIST "
        + subject
        + "\n"
        + lines.map(line -> line + "\n").collect(joining())
        + "END LIST "
        + subject;
  }

  private static String quoted(String text) {
    return '"' + text.replaceAll("[\\\\\"#]", "\\\\$0") + '"';
  }
}
