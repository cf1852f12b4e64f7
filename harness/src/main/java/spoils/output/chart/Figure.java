package spoils.output.chart;

import java.util.List;
import java.util.function.Supplier;

/**
 * A figure that is yet to be drawn. Its panels are built only then, since building them needs
 * fonts, which a cluster node may lack.
 *
 * @param id its file name
 */
public record Figure(String id, String title, String caption, Supplier<List<Panel>> panels) {}
