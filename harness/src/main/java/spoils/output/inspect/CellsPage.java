package spoils.output.inspect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import spoils.output.chart.LineStyle;
import spoils.output.document.Page;
import spoils.output.report.cells.Labels;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.SweptKeys;

/** A page that sets the deviations of several inspected cells side by side. */
public final class CellsPage {
  private final Study study;
  private final SweptKeys swept;
  private final Map<String, DeviationCurves> drawn = new LinkedHashMap<>();
  private final Map<Integer, Path> folders = new LinkedHashMap<>();

  /** Takes the places of the cells in the study. */
  public CellsPage(Study study, List<Integer> cells) {
    this.study = study;
    Map<Integer, Cell> byPlace = new LinkedHashMap<>();
    cells.forEach(cell -> byPlace.put(cell, study.cells().get(cell)));
    swept = new SweptKeys(byPlace, true);
  }

  /** Takes a cell whose own files are in {@code folder}. */
  public void add(int cell, Path folder, DeviationCurves curves) {
    folders.put(cell + 1, folder);
    if (drawn.size() < LineStyle.VALUES.size()) {
      String values =
          swept.keys().stream()
              .map(key -> ", " + key + " = " + swept.text(cell, key))
              .collect(Collectors.joining());
      drawn.put("Cell " + (cell + 1) + values, curves);
    }
  }

  public void write(Inspector.Output out, Consumer<String> warnings) throws IOException {
    DeviationsFile.join(out.files(), folders);
    Page page = new Page(out.files(), study.name() + ": " + out.name());
    page.paragraph(
        "Each cell has a folder of its own, with its learning curves and policies. %s here holds every run of all.%s"
            .formatted(DeviationsFile.FILE, Labels.firstOf(drawn.size(), folders.size(), "cells")));
    page.figures(DeviationCurves.compared(drawn));
    page.write(Inspector.PAGE, warnings);
  }
}
