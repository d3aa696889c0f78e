package io.gaugeway.output.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the map against the SunSpec Alliance's model files. */
class SunSpecMapTest {
  @Test
  void eachPointHasTheNameTypeSizeAndScaleFactorOfItsModel() throws IOException {
    List<String> expected = new ArrayList<>(List.of("SunS string 2 "));
    expected.addAll(points(1));
    expected.addAll(points(802));
    expected.addAll(List.of("ID uint16 1 ", "L uint16 1 "));

    assertThat(SunSpecMap.POINTS)
        .map(
            point ->
                String.join(" ", point.name(), point.type(), "" + point.size(), point.scaledBy()))
        .containsExactlyElementsOf(expected);
  }

  private static List<String> points(int model) throws IOException {
    Path file = ExamplePacks.path("../shared/reference/sunspec/model_" + model + ".json");
    Prerequisites.require(Files.exists(file), "SunSpec's model file " + file + " is not here");
    List<String> points = new ArrayList<>();
    Map<String, String> point = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        String path = json.getParsingContext().pathAsPointer().toString();
        if (token.isScalarValue() && path.matches("/group/points/\\d+/\\w+")) {
          point.put(json.currentName(), json.getText());
        } else if (token == JsonToken.END_OBJECT && path.matches("/group/points/\\d+")) {
          points.add(
              String.join(
                  " ",
                  point.get("name"),
                  point.get("type"),
                  point.get("size"),
                  point.getOrDefault("sf", "")));
          point.clear();
        }
      }
    }
    return points;
  }
}
