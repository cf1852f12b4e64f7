package spoils.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import spoils.files.AtomicFile;
import spoils.files.FileFailure;
import spoils.kernel.Kernel;
import spoils.study.Study;
import spoils.summary.Percentiles;
import spoils.sweep.Shard;
import spoils.text.BadInput;

/** {@code manifest.json}: which study a folder holds, and what computed it. */
public record Manifest(
    Study study, String fingerprint, int streamVersion, Shard shard, Provenance provenance) {
  /** The version of the manifest and the log together. */
  public static final int FORMAT = 1;

  static final String FILE = "manifest.json";

  public static Manifest of(Study study, Shard shard, Provenance provenance) {
    return new Manifest(study, study.fingerprint(), Kernel.STREAM_VERSION, shard, provenance);
  }

  public Manifest with(Shard otherShard, Provenance other) {
    return new Manifest(study, fingerprint, streamVersion, otherShard, other);
  }

  /** Why the runs that {@code stored} describes cannot stand beside these, if they cannot. */
  public Optional<String> conflictWith(Manifest stored) {
    if (stored.streamVersion != streamVersion) {
      return Optional.of(
          "runs of random-stream version " + stored.streamVersion + ", not " + streamVersion);
    }
    if (stored.study.seed() != study.seed()) {
      return Optional.of("runs with seed " + stored.study.seed() + ", not " + study.seed());
    }
    if (!stored.fingerprint.equals(fingerprint)) {
      return Optional.of("another study (\"" + stored.study.name() + "\", whose cells differ)");
    }
    if (stored.provenance.plain() != provenance.plain()) {
      return Optional.of(
          "runs of the %s kernel, which may break a tie otherwise than the %s one"
              .formatted(stored.provenance.kernel(), provenance.kernel()));
    }
    return Optional.empty();
  }

  static void checkFormat(Path file, int format) {
    if (format != FORMAT) {
      throw new BadInput(
          "%s has format version %s, and this release reads version %s; use a newer release"
              .formatted(file, format, FORMAT));
    }
  }

  static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    try {
      JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      checkFormat(file, json.get("format_version").getAsInt());
      JsonObject time = json.getAsJsonObject("time");
      Manifest manifest =
          new Manifest(
              StudyJson.read(json.getAsJsonObject("study")),
              json.get("fingerprint").getAsString(),
              json.get("random_stream_version").getAsInt(),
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
      if (!manifest.fingerprint.equals(manifest.study.fingerprint())) {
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
      throw new FileFailure(
          file
              + " is damaged or is not a manifest of spoils; restore it, or move it away and repeat"
              + " the run command");
    }
  }

  /** Writes the manifest, with the percentiles of the time of a run once they are known. */
  void write(Path folder, Optional<Percentiles> nanos) throws IOException {
    StringWriter text = new StringWriter();
    JsonWriter json = new JsonWriter(text);
    json.setIndent("  ");
    json.beginObject();
    json.name("format_version").value(FORMAT);
    json.name("random_stream_version").value(streamVersion);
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
    json.name("fingerprint").value(fingerprint);
    StudyJson.write(study, json.name("study"));
    json.endObject();
    AtomicFile.writeDurably(folder.resolve(FILE), text + "\n");
  }
}
