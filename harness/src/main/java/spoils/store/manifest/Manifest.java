package spoils.store.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.files.FileFailure;
import spoils.files.Outputs;
import spoils.stats.Percentiles;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.threads.Threads;

/**
 * {@code manifest.json}: which study a folder holds, and what computed it.
 *
 * @param streamVersions the version of the random stream that each cell's runs come from
 */
public record Manifest(
    Study study,
    String fingerprint,
    List<Integer> streamVersions,
    Shard shard,
    Provenance provenance) {
  /** The format that is written, of the manifest and the log together. */
  public static final int FORMAT = 3;

  public static final String FILE = "manifest.json";

  public static Manifest of(Study study, Shard shard, Provenance provenance) {
    return new Manifest(
        study,
        study.fingerprint(),
        Threads.map(study.cells(), Cell::streamVersion),
        shard,
        provenance);
  }

  public Manifest with(Provenance other) {
    return new Manifest(study, fingerprint, streamVersions, shard, other);
  }

  /** Whether this release draws a cell's random numbers as they were drawn for its stored runs. */
  public boolean canReplay(int cell) {
    return streamVersions.get(cell) == study.cells().get(cell).streamVersion();
  }

  /** Why the runs that {@code stored} describes cannot stand beside these, if they cannot. */
  public Optional<String> conflictWith(Manifest stored) {
    if (stored.study.seed() != study.seed()) {
      return Optional.of("runs with seed " + stored.study.seed() + ", not " + study.seed());
    }
    boolean sameCells = stored.fingerprint.equals(fingerprint);
    List<Integer> versions = sameCells ? stored.streamVersions : versionsIn(stored);
    for (int cell = 0; cell < streamVersions.size(); cell++) {
      int theirs = versions.get(cell);
      int ours = streamVersions.get(cell);
      if (theirs != ours) {
        return Optional.of("runs of random-stream version " + theirs + ", not " + ours);
      }
    }
    if (stored.provenance.plain() != provenance.plain()) {
      return Optional.of(
          "runs of the %s kernel, which may break a tie otherwise than the %s one"
              .formatted(stored.provenance.kernel(), provenance.kernel()));
    }
    return Optional.empty();
  }

  /**
   * The same, or that {@code stored} is another study. It is not if its folder has held this one.
   *
   * @param history the revisions of the folder that {@code stored} belongs to, and of its shards
   */
  public Optional<String> conflictWith(Manifest stored, List<Revision> history) {
    Revision ours = Revision.of(0, this);
    boolean related =
        ours.isRelatedTo(Revision.of(0, stored)) || history.stream().anyMatch(ours::isRelatedTo);
    return conflictWith(stored)
        .or(
            () ->
                related
                    ? Optional.empty()
                    : Optional.of(
                        "another study (\"" + stored.study.name() + "\", whose cells differ)"));
  }

  /** The stream version that {@code stored} has for each cell here, or ours where it lacks one. */
  private List<Integer> versionsIn(Manifest stored) {
    Map<String, Integer> versions = new HashMap<>();
    for (int cell = 0; cell < stored.streamVersions.size(); cell++) {
      versions.put(stored.study.cells().get(cell).digest(), stored.streamVersions.get(cell));
    }
    return IntStream.range(0, streamVersions.size())
        .mapToObj(
            cell ->
                versions.getOrDefault(study.cells().get(cell).digest(), streamVersions.get(cell)))
        .toList();
  }

  /** The digests of those of these cells that {@code other} lacks. */
  public Set<String> cellsNotIn(Manifest other) {
    if (fingerprint.equals(other.fingerprint)) {
      return Set.of();
    }
    Set<String> ours =
        study.cells().stream().map(Cell::digest).collect(Collectors.toCollection(HashSet::new));
    other.study.cells().forEach(cell -> ours.remove(cell.digest()));
    return ours;
  }

  public static void checkFormat(Path file, int format) {
    if (format < 1 || format > FORMAT) {
      throw new BadInput(
          "%s has format version %s, and this release reads versions 1 to %s; use a newer release"
              .formatted(file, format, FORMAT));
    }
  }

  public static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(FILE));
  }

  public static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    try {
      JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      checkFormat(file, json.get("format_version").getAsInt());
      JsonObject time = json.getAsJsonObject("time");
      StoredStudy stored = StoredStudy.read(json.getAsJsonObject("study"));
      Study study = stored.study();
      Manifest manifest =
          new Manifest(
              study,
              json.get("fingerprint").getAsString(),
              readVersions(json.get("random_stream_version"), study.cells().size()),
              Shard.parse(json.get("shard").getAsString(), "/").orElseThrow(),
              new Provenance(
                  json.get("product_version").getAsString(),
                  json.has("commit") ? json.get("commit").getAsString() : Provenance.UNKNOWN,
                  json.get("jvm").getAsString(),
                  json.get("cpu").getAsString(),
                  json.get("kernel").getAsString(),
                  json.get("vector_bits").getAsInt(),
                  json.get("threads").getAsInt(),
                  time.get("started").getAsString(),
                  time.get("seconds").getAsDouble()));
      if (!manifest.fingerprint.equals(stored.fingerprint())) {
        throw new FileFailure(
            file + " is damaged: its study was changed after the runs were made; restore it");
      }
      return manifest;
    } catch (BadInput explained) {
      throw explained;
    } catch (StudyJson.Unknown unknown) {
      throw new BadInput(
          "%s has %s, which this release does not know; use the release that wrote it, or a newer one"
              .formatted(file, unknown.getMessage()));
    } catch (RuntimeException | CharacterCodingException unreadable) {
      if (unreadable.getCause() instanceof OutOfMemoryError wrappedByGson) {
        throw wrappedByGson;
      }
      throw new FileFailure(
          file
              + " is damaged or is not a manifest of spoils; restore it, or move it away and repeat"
              + " the run command");
    }
  }

  /** One number stands for every cell. */
  private static List<Integer> readVersions(JsonElement json, int cells) {
    return IntStream.range(0, cells)
        .mapToObj(cell -> (json.isJsonArray() ? json.getAsJsonArray().get(cell) : json).getAsInt())
        .toList();
  }

  /**
   * Writes the manifest, with the percentiles of the time of a run once they are known.
   *
   * @param format that of the log beside it
   * @param revision the number of its {@link Revision}
   */
  public void write(Outputs outputs, int format, int revision, Optional<Percentiles> nanos)
      throws IOException {
    outputs.writeDurably(
        FILE,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          write(text, format, revision, nanos);
          text.append('\n').flush();
        });
  }

  private void write(Writer text, int format, int revision, Optional<Percentiles> nanos)
      throws IOException {
    JsonWriter json = new JsonWriter(text);
    json.setIndent("  ");
    json.beginObject();
    json.name("format_version").value(format);
    boolean alike = streamVersions.stream().distinct().count() == 1;
    json.name("random_stream_version")
        .jsonValue(String.valueOf(alike ? streamVersions.getFirst() : streamVersions));
    json.name("product_version").value(provenance.productVersion());
    json.name("commit").value(provenance.commit());
    json.name("jvm").value(provenance.jvm());
    json.name("cpu").value(provenance.cpu());
    json.name("kernel").value(provenance.kernel());
    json.name("vector_bits").value(provenance.vectorBits());
    json.name("threads").value(provenance.threads());
    json.name("time").beginObject();
    json.name("started").value(provenance.started());
    json.name("seconds").value(provenance.seconds());
    if (nanos.isPresent()) {
      json.name("run_ms_p50").value(nanos.get().p50() / 1e6);
      json.name("run_ms_p95").value(nanos.get().p95() / 1e6);
      json.name("run_ms_max").value(nanos.get().max() / 1e6);
    }
    json.endObject();
    json.name("shard").value(shard.toString());
    if (revision > 0) {
      json.name(Revision.KEY).value(revision);
    }
    json.name("fingerprint").value(fingerprint);
    StudyJson.write(study, json.name("study"));
    json.endObject();
  }
}
