package spoils.store.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.files.Ledger;
import spoils.market.MarketType;
import spoils.market.bertrand.Bertrand;
import spoils.market.cournot.Cournot;
import spoils.market.logit.Logit;
import spoils.market.rules.Marketplace;
import spoils.market.table.PayoffTable;
import spoils.settings.BadSetting;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Keys;
import spoils.study.Series;
import spoils.study.Study;

/** A manifest opens even if today's rules would refuse its cells in a new study. */
class StoredCellsTest {
  @TempDir Path folder;

  @Test
  void marketsThatAreNotWorthPlayingOpen() throws IOException {
    opens(Cournot.TYPE, "costs", Value.of(19, 95));
    opens(Logit.TYPE, "costs", Value.of(1, 50));
    opens(Bertrand.TYPE, "cost_shocks", Value.of(0, 20));
  }

  @Test
  void keysThatDoNotMixOpen() throws IOException {
    opens(PayoffTable.TYPE, "strategy_2", new Value.Word("match"));
  }

  @Test
  void aStudyThatWasJustReadDoesNotHideAChangeToIt() throws IOException {
    opens(Cournot.TYPE, "costs", Value.of(19, 95));
    Path file = folder.resolve(Manifest.FILE);
    Files.writeString(file, Files.readString(file).replace("95.0", "96.0"));
    assertThatThrownBy(() -> Manifest.read(folder))
        .hasMessageContaining("its study was changed after the runs were made");
  }

  private void opens(MarketType type, String key, Value value) throws IOException {
    boolean ofMarket = type.defaults().has(key);
    Settings baseline = type.normalise(type.defaults());
    Settings market = ofMarket ? baseline.with(key, value) : baseline;
    Settings defaults = Settings.defaults(Keys.ofLearning(type));
    Settings learning = ofMarket ? defaults : defaults.with(key, value);
    assertThatThrownBy(() -> Cell.of(type, market, learning)).isInstanceOf(BadSetting.class);

    Cell cell = Cell.stored(Marketplace.restore(type, market), learning);
    Study study = new Study("old", 1, 1, List.of(cell), List.of(new Series("old", "", List.of(0))));
    Provenance provenance = new Provenance("0.1.0", "", "", "", "scalar", 0, 1, "", 0);
    Manifest.of(study, Shard.parse("1/1", "/").orElseThrow(), provenance)
        .write(new Ledger(folder, _ -> {}).outputs("store"), Manifest.FORMAT, 0, Optional.empty());

    assertThat(Manifest.read(folder).study().cells().getFirst().setting(key)).isEqualTo(value);
  }
}
