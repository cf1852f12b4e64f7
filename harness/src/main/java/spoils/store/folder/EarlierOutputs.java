package spoils.store.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spoils.files.Digest;
import spoils.files.Ledger;
import spoils.market.table.PayoffCsv;
import spoils.settings.Value;
import spoils.store.manifest.Manifest;

/**
 * Starts the ledger of a folder that a release without one wrote. Nothing says whether its outputs
 * were edited, so they are entered with no digest: they will be moved aside, and never deleted.
 * This describes those releases, and does not change when outputs do.
 */
final class EarlierOutputs {
  private static final List<String> CSV_FILES =
      Stream.of(
              "runs",
              "cells",
              "estimates",
              "parameters",
              "contrasts",
              "combinations",
              "shocks",
              "series",
              "theory",
              "distances",
              "splits",
              "impulse",
              "scoreboard")
          .map(name -> name + ".csv")
          .toList();
  private static final String PAGE = "report.html";
  private static final Pattern NAMED_BY_PAGE =
      Pattern.compile(
          "<span class=\"file\">(figures|tables)/([^/<\\\\\\p{Cntrl}]+)\\.(?:pdf|tex)</span>");
  private static final String TABLE_LIST = ".spoils-payoffs";

  private final Folder folder;
  private final Ledger ledger;

  private EarlierOutputs(Folder folder, Ledger ledger) {
    this.folder = folder;
    this.ledger = ledger;
  }

  static void enter(Folder folder, Ledger ledger) throws IOException {
    if (folder.hasManifest() && !ledger.lists(Manifest.FILE)) {
      EarlierOutputs earlier = new EarlierOutputs(folder, ledger);
      earlier.enter(Store.CSV_FILES, CSV_FILES);
      earlier.enter(Store.REPORT_FILES, earlier.reportFiles());
      earlier.enterTableCopies();
      // This comes last, so that after a kill all is done again.
      Optional<String> manifest = Digest.ofFile(folder.path().resolve(Manifest.FILE));
      ledger.add(manifest.orElse(Ledger.UNKNOWN), Store.STORED_FILES, Manifest.FILE);
    }
  }

  private void enter(String group, List<String> names) throws IOException {
    for (String name : names) {
      if (Files.exists(folder.path().resolve(name))) {
        ledger.add(Ledger.UNKNOWN, group, name);
      }
    }
  }

  private List<String> reportFiles() throws IOException {
    List<String> names = new ArrayList<>(List.of(PAGE, "paper-index.csv"));
    Path page = folder.path().resolve(PAGE);
    String html = Files.isRegularFile(page) ? new String(Files.readAllBytes(page), UTF_8) : "";
    for (Matcher named = NAMED_BY_PAGE.matcher(html); named.find(); ) {
      String name = named.group(2);
      if (named.group(1).equals("tables")) {
        names.add("tables/" + name + ".tex");
      } else {
        names.addAll(List.of("figures/" + name + ".pdf", "figures/" + name + ".svg"));
        for (char panel = 'a'; panel <= 'z'; panel++) {
          names.add("figures/panels/" + name + "-" + panel + ".pdf");
        }
      }
    }
    return names;
  }

  /** The third release listed its copies. Those before it copied every table of the manifest. */
  private void enterTableCopies() throws IOException {
    Path list = folder.path().resolve(TABLE_LIST);
    if (Files.exists(list)) {
      for (String line : new String(Files.readAllBytes(list), UTF_8).lines().toList()) {
        String[] digestAndName = line.split(" ", 2);
        if (digestAndName.length == 2) {
          enterCopy(digestAndName[0], digestAndName[1]);
        }
      }
    } else if (Files.isDirectory(folder.path().resolve(Value.File.COPIES))) {
      for (Value.File table : folder.manifest().study().files()) {
        enterCopy(Digest.of(PayoffCsv.copy(table)), Value.File.copyName(table.text()));
      }
    }
  }

  private void enterCopy(String digest, String name) throws IOException {
    ledger.add(digest, Store.STORED_FILES, Value.File.COPIES + "/" + name);
  }
}
