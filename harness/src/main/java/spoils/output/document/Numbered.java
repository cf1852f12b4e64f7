package spoils.output.document;

/**
 * A figure or table that answers to one in a paper.
 *
 * @param number the paper's own, such as "Figure B.1" or "Table 2"
 * @param id the name of its file
 * @param note how it differs from the paper's, or empty
 */
public record Numbered(String number, String id, String note) {
  /** Its path with no extension. */
  String path() {
    return (number.startsWith("Table") ? PageFiles.TABLES : PageFiles.FIGURES) + id;
  }
}
