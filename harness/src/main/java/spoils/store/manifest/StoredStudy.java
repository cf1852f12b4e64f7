package spoils.store.manifest;

import com.google.gson.JsonObject;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;
import spoils.files.Digest;
import spoils.study.Study;

/**
 * The study of a manifest. A command may read the same one several times, and a merge once for each
 * shard. To build 10,000 cells takes seconds, so the last study is kept while there is room.
 *
 * @param source a digest of its JSON
 */
record StoredStudy(String source, Study study, String fingerprint) {
  private static volatile SoftReference<@Nullable StoredStudy> last = new SoftReference<>(null);

  static StoredStudy read(JsonObject json) {
    String source = Digest.of(json.toString());
    StoredStudy stored = last.get();
    if (stored == null || !stored.source.equals(source)) {
      Study study = StudyJson.read(json);
      stored = new StoredStudy(source, study, study.fingerprint());
      last = new SoftReference<>(stored);
    }
    return stored;
  }
}
