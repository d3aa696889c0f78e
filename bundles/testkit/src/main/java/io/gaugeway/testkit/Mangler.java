package io.gaugeway.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** Damages sound input in a few places, the same way for the same seed. */
public final class Mangler {
  /** How many times longer than usual the fuzz tests run. */
  public static final int ROUNDS = Integer.getInteger("gaugeway.fuzz", 1);

  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\b");
  private static final List<String> PIECES =
      List.of(
          ("| |\n|\t|\r|,|.|:|: |-|- |[|]|{|}|'|\"|#|&a |*a|!!|%|@|/|\\|=|+|;|\0|\u0085|\u2028|°|٣|0|-1"
                  + "|1,5|1,500|ff|0x|0xff|255|65536|2147483648|99999999999999999999|1e999|1e-999"
                  + "|NaN|null|for|until|type")
              .split("\\|", -1));

  private final Random random;

  public Mangler(long seed) {
    random = new Random(seed);
  }

  public <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Replaces or extends words, with odd pieces or with other words of the text. */
  public String text(String sound) {
    String[] words = BETWEEN_WORDS.split(sound, -1);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(words.length);
      String piece = random.nextInt(4) == 0 ? any(List.of(words)) : any(PIECES);
      words[at] = random.nextBoolean() ? piece : words[at] + piece;
    }
    String text = String.join("", words);
    return random.nextInt(20) == 0 ? text.substring(0, random.nextInt(text.length() + 1)) : text;
  }

  /** As {@link #text}, and now and then with bytes that are no text. */
  public byte[] file(String sound) {
    byte[] bytes = text(sound).getBytes(UTF_8);
    return bytes.length > 0 && random.nextInt(10) == 0 ? bytes(bytes) : bytes;
  }

  public byte[] bytes(byte[] sound) {
    byte[] bytes = sound.clone();
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      bytes[random.nextInt(bytes.length)] =
          any(List.of(0, 1, 0x7f, 0x80, 0xff, random.nextInt(), random.nextInt())).byteValue();
    }
    return bytes;
  }
}
