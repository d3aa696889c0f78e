package io.gaugeway.output.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * A request's body: a JSON object with one key, whose value is a text, a number or a list of them.
 */
final class Body {
  static final int MOST_BYTES = 8192;

  private Body() {}

  /** Returns the values as text. An empty body has none. */
  static List<String> values(InputStream in, String key) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new Refusal(413, "A body may have " + MOST_BYTES + " bytes.");
    }
    List<String> values = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(bytes)) {
      if (json.nextToken() == null
          || (json.isExpectedStartObjectToken() && json.nextToken() == JsonToken.END_OBJECT)) {
        return values;
      }
      if (key.equals(json.currentName())) {
        boolean list = json.nextToken() == JsonToken.START_ARRAY;
        for (JsonToken token = list ? json.nextToken() : json.currentToken();
            token == JsonToken.VALUE_STRING || token.isNumeric();
            token = json.nextToken()) {
          values.add(json.getText());
        }
        if ((!list || (json.hasToken(JsonToken.END_ARRAY) && json.nextToken() != null))
            && json.hasToken(JsonToken.END_OBJECT)
            && json.nextToken() == null) {
          return values;
        }
      }
    } catch (IOException e) {
      throw new Refusal(400, "The body is not JSON. Send an object with the key \"" + key + "\".");
    }
    throw misshapen(key);
  }

  static String value(InputStream in, String key) throws IOException {
    List<String> values = values(in, key);
    if (values.size() != 1) {
      throw misshapen(key);
    }
    return values.get(0);
  }

  static Refusal misshapen(String key) {
    return new Refusal(
        400,
        "Send a JSON object with the one key \"" + key + "\". /api/openapi.json describes it.");
  }
}
