package spoils.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import spoils.market.MarketType;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;

/** A resolved study as JSON, with every default written out, one line for each cell. */
final class StudyJson {
  private StudyJson() {}

  static void write(Study study, JsonWriter json) throws IOException {
    json.beginObject();
    json.name("name").value(study.name());
    json.name("runs").value(study.runs());
    json.name("seed").value(study.seed());
    json.name("market_type").value(study.type().name());
    json.name("cells").beginArray();
    for (Cell cell : study.cells()) {
      JsonObject line = new JsonObject();
      line.add("market", toJson(cell.marketSettings()));
      line.add("learning", toJson(cell.learningSettings()));
      json.jsonValue(line.toString());
    }
    json.endArray().name("series").beginArray();
    for (Series series : study.series()) {
      JsonObject line = new JsonObject();
      line.addProperty("name", series.name());
      line.addProperty("part", series.part());
      JsonArray cells = new JsonArray();
      series.cells().forEach(cell -> cells.add(cell + 1));
      line.add("cells", cells);
      json.jsonValue(line.toString());
    }
    json.endArray().endObject();
  }

  /** Throws an unchecked exception if anything is missing or out of place. */
  static Study read(JsonObject json) {
    MarketType type = MarketType.named(json.get("market_type").getAsString()).orElseThrow();
    List<Cell> cells =
        objects(json, "cells").stream()
            .map(each -> Cell.of(type, settings(each, "market"), settings(each, "learning")))
            .toList();
    List<Series> series =
        objects(json, "series").stream()
            .map(
                each ->
                    new Series(
                        each.get("name").getAsString(),
                        each.get("part").getAsString(),
                        each.getAsJsonArray("cells").asList().stream()
                            .map(cell -> Objects.checkIndex(cell.getAsInt() - 1, cells.size()))
                            .toList()))
            .toList();
    int runs = json.get("runs").getAsInt();
    if (runs < 1
        || series.stream().flatMap(each -> each.cells().stream()).distinct().count()
            != cells.size()) {
      throw new IllegalArgumentException("it lacks runs or series");
    }
    return new Study(
        json.get("name").getAsString(), runs, json.get("seed").getAsLong(), cells, series);
  }

  private static List<JsonObject> objects(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static JsonObject toJson(Settings settings) {
    JsonObject json = new JsonObject();
    for (Map.Entry<String, Value> each : settings.values().entrySet()) {
      switch (each.getValue()) {
        case Value.Word(String word) -> json.addProperty(each.getKey(), word);
        case Value.Numeric(List<Double> numbers) -> {
          JsonArray array = new JsonArray();
          numbers.forEach(array::add);
          json.add(each.getKey(), numbers.size() == 1 ? array.get(0) : array);
        }
      }
    }
    return json;
  }

  private static Settings settings(JsonObject cell, String table) {
    Map<String, Value> values = new LinkedHashMap<>();
    cell.getAsJsonObject(table).asMap().forEach((key, json) -> values.put(key, value(json)));
    return new Settings(values);
  }

  private static Value value(JsonElement json) {
    if (json instanceof JsonArray array) {
      return new Value.Numeric(array.asList().stream().map(JsonElement::getAsDouble).toList());
    }
    return json.getAsJsonPrimitive().isString()
        ? new Value.Word(json.getAsString())
        : Value.of(json.getAsDouble());
  }
}
