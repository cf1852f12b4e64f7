package spoils.store.manifest;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import spoils.formula.Formula;
import spoils.market.MarketType;
import spoils.market.rules.Marketplace;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Keys;
import spoils.study.Markets;
import spoils.study.Parameters;
import spoils.study.Series;
import spoils.study.Study;
import spoils.threads.Threads;

/** A resolved study as JSON, with every default written out, one line for each cell. */
final class StudyJson {
  /** Something that a later release may have written, and this one does not know. */
  static final class Unknown extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unknown(String what) {
      super(what);
    }
  }

  /** Writes an item as one line of JSON. */
  @FunctionalInterface
  private interface Line<T> {
    void write(T item, JsonWriter json) throws IOException;

    default String text(T item) {
      Writer text = new StringWriter();
      try {
        write(item, new JsonWriter(text));
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
      return text.toString();
    }
  }

  private static final String NAMES = "action_names";
  private static final String PARAMETERS = "parameters";
  private static final String CHOSEN = "chosen";

  private StudyJson() {}

  static void write(Study study, JsonWriter json) throws IOException {
    Gson gson = new Gson();
    json.beginObject();
    json.name("name").value(study.name());
    json.name("runs").value(study.runs());
    json.name("seed").value(study.seed());
    json.name("market_type").value(study.type().name());
    List<String> parameters = Parameters.of(study.type()).stream().map(Key::label).toList();
    if (!parameters.isEmpty()) {
      json.name(PARAMETERS).jsonValue(gson.toJson(parameters));
    }
    if (!study.files().isEmpty()) {
      json.name("files").beginObject();
      for (Value.File file : study.files()) {
        json.name(file.text()).value(file.content());
      }
      json.endObject();
      json.name(NAMES).beginObject();
      for (Value.File file : study.files()) {
        json.name(file.text()).jsonValue(gson.toJson(file.names()));
      }
      json.endObject();
    }
    json.name("cells").beginArray();
    writeLines(study.cells(), StudyJson::write, json);
    json.endArray().name("series").beginArray();
    writeLines(study.series(), StudyJson::write, json);
    json.endArray().endObject();
  }

  private static void write(Cell cell, JsonWriter json) throws IOException {
    write(cell.marketSettings(), Parameters.of(cell.type()), json.beginObject().name("market"));
    write(cell.learningSettings(), List.of(), json.name("learning"));
    if (!cell.chosen().isEmpty()) {
      json.name(CHOSEN).beginArray();
      for (String key : new TreeSet<>(cell.chosen())) {
        json.value(key);
      }
      json.endArray();
    }
    json.endObject();
  }

  private static void write(Series series, JsonWriter json) throws IOException {
    json.beginObject().name("name").value(series.name()).name("part").value(series.part());
    json.name("cells").beginArray();
    for (int cell : series.cells()) {
      json.value(cell + 1L);
    }
    json.endArray().endObject();
  }

  private static void write(Settings settings, List<Key> parameters, JsonWriter json)
      throws IOException {
    json.beginObject();
    for (Map.Entry<String, Value> setting : settings.values().entrySet()) {
      json.name(
          Key.named(parameters, setting.getKey()).map(Key::storedName).orElse(setting.getKey()));
      Value value = setting.getValue();
      if (value.numbers().isEmpty()) {
        json.value(value.text());
      } else if (value.numbers().size() == 1) {
        json.value(value.numbers().getFirst().doubleValue());
      } else {
        json.beginArray();
        for (double number : value.numbers()) {
          json.value(number);
        }
        json.endArray();
      }
    }
    json.endObject();
  }

  /** Threads make the lines. */
  private static <T> void writeLines(List<T> items, Line<T> line, JsonWriter json)
      throws IOException {
    Threads.forEachSlice(
        items,
        some -> some.stream().map(line::text).toList(),
        lines -> {
          for (String each : lines) {
            json.jsonValue(each);
          }
        });
  }

  /** Throws an unchecked exception if anything is missing or out of place. */
  static Study read(JsonObject json) {
    String market = json.get("market_type").getAsString();
    MarketType plain =
        Markets.named(market).orElseThrow(() -> new Unknown("the market \"" + market + '"'));
    MarketType type =
        Parameters.declare(Keys.declare(plain, keysIn(json, "market")), words(json, PARAMETERS));
    List<Key> learningKeys = Keys.ofLearning(type, keysIn(json, "learning"));
    Map<String, Value> files = new HashMap<>();
    if (json.has("files")) {
      json.getAsJsonObject("files")
          .asMap()
          .forEach(
              (path, content) ->
                  files.put(path, new Value.File(path, content.getAsString(), names(json, path))));
    }
    Map<Settings, Marketplace> markets = new ConcurrentHashMap<>();
    List<Cell> cells =
        Threads.map(
            objects(json, "cells"),
            each -> {
              Settings ofMarket = settings(each.getAsJsonObject("market"), type.keys(), files);
              Settings learning = settings(each.getAsJsonObject("learning"), learningKeys, files);
              Marketplace shared =
                  markets.computeIfAbsent(ofMarket, _ -> Marketplace.restore(type, ofMarket));
              return Cell.stored(shared, learning).withChosen(Set.copyOf(words(each, CHOSEN)));
            });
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

  /** The keys that any cell has in one of its tables. */
  private static Set<String> keysIn(JsonObject json, String table) {
    Set<String> keys = new HashSet<>();
    objects(json, "cells").forEach(cell -> keys.addAll(cell.getAsJsonObject(table).keySet()));
    return keys;
  }

  /** A list that is left out where it is empty. */
  private static List<String> words(JsonObject json, String key) {
    return json.has(key)
        ? json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsString).toList()
        : List.of();
  }

  /** Earlier formats kept only the codes. */
  private static List<List<String>> names(JsonObject json, String path) {
    if (!json.has(NAMES)) {
      return List.of();
    }
    return json.getAsJsonObject(NAMES).getAsJsonArray(path).asList().stream()
        .map(
            column ->
                column.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList())
        .toList();
  }

  private static List<JsonObject> objects(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** A key that is younger than the manifest takes the value at which it does nothing. */
  private static Settings settings(JsonObject table, List<Key> keys, Map<String, Value> files) {
    Map<String, Value> values = new LinkedHashMap<>();
    Set<String> unknown = new LinkedHashSet<>(table.keySet());
    for (Key key : keys) {
      if (unknown.remove(key.storedName())) {
        values.put(key.name(), value(key, table.get(key.storedName()), files));
      } else if (key.rivals().stream().noneMatch(table::has)) {
        key.neutral().ifPresent(value -> values.put(key.name(), value));
      }
    }
    if (!unknown.isEmpty()) {
      throw new Unknown("the key " + unknown.iterator().next());
    }
    return new Settings(values);
  }

  private static Value value(Key key, JsonElement json, Map<String, Value> files) {
    if (key.shape() == Key.Shape.FILE) {
      return Objects.requireNonNull(files.get(json.getAsString()));
    }
    if (key.shape() == Key.Shape.FORMULA && json.getAsJsonPrimitive().isString()) {
      return new Value.Parsed(Formula.parse(json.getAsString()));
    }
    if (key.shape() == Key.Shape.FORMULAS) {
      return new Value.Formulas(Formula.parseAll(json.getAsString()));
    }
    if (key.shape() == Key.Shape.WORD) {
      if (!key.domain().words().contains(json.getAsString())) {
        throw new Unknown(key.name() + " = " + json);
      }
      return new Value.Word(json.getAsString());
    }
    List<JsonElement> items = json instanceof JsonArray array ? array.asList() : List.of(json);
    List<Double> numbers = items.stream().map(JsonElement::getAsDouble).toList();
    return key.shape() == Key.Shape.GRID ? new Value.Grid(numbers) : new Value.Numeric(numbers);
  }
}
