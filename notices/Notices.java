import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Writes THIRD-PARTY.md and licenses/ into an archive's folder, for the jars in its lib/. Usage:
 * {@code java Notices.java NOTICES_FOLDER ARCHIVE_FOLDER}.
 */
record Notices(Path notices, Path archive) {
  private static final Pattern LEGAL_FILE = Pattern.compile("META-INF/(LICENSE|NOTICE)[^/]*");

  /** A row of libraries.txt. */
  private record Library(String glob, String licence, List<String> texts, String source) {
    static Library parse(String row) {
      String[] fields = row.split(" *\\| *", -1);
      List<String> texts = fields[2].isEmpty() ? List.of() : List.of(fields[2].split(" "));
      return new Library(fields[0], fields[1], texts, fields[3]);
    }

    boolean covers(Path jar) {
      return FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(jar.getFileName());
    }
  }

  public static void main(String[] args) {
    try {
      new Notices(Path.of(args[0]), Path.of(args[1])).write();
    } catch (IOException failure) {
      System.err.println(failure.getMessage());
      System.exit(1);
    }
  }

  private void write() throws IOException {
    List<Library> libraries =
        Files.readAllLines(notices.resolve("libraries.txt")).stream()
            .filter(row -> !row.isBlank() && !row.startsWith("#"))
            .map(Library::parse)
            .toList();
    StringBuilder page = new StringBuilder(Files.readString(notices.resolve("preface.md")));
    for (Path jar : thirdPartyJars()) {
      Optional<Library> library = libraries.stream().filter(each -> each.covers(jar)).findFirst();
      if (library.isEmpty()) {
        throw new IOException(jar.getFileName() + " has no row in notices/libraries.txt");
      }
      page.append(row(jar, library.get()));
    }
    Files.writeString(archive.resolve("THIRD-PARTY.md"), page);
  }

  private List<Path> thirdPartyJars() throws IOException {
    try (Stream<Path> jars = Files.list(archive.resolve("lib"))) {
      return jars.filter(jar -> !jar.getFileName().toString().startsWith("spoils-"))
          .sorted()
          .toList();
    }
  }

  /** Copies the jar's legal texts into the archive, and returns its row of the table. */
  private String row(Path jar, Library library) throws IOException {
    String name = jar.getFileName().toString();
    List<String> links = new ArrayList<>();
    for (String text : library.texts()) {
      links.add(copy(Files.newInputStream(notices.resolve("licenses").resolve(text)), text));
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (LEGAL_FILE.matcher(entry.getName()).matches()) {
          String path = entry.getName().replace("META-INF", name.replace(".jar", ""));
          links.add(copy(zip.getInputStream(entry), path));
        }
      }
    }
    if (links.isEmpty()) {
      throw new IOException(name + " has no licence text, so notices/libraries.txt must name one");
    }
    return "| %s | %s | %s | <%s> |\n"
        .formatted(name, library.licence(), String.join(", ", links), library.source());
  }

  /** Copies a text to a path under licenses/, and returns a link to it. */
  private String copy(InputStream text, String path) throws IOException {
    Path file = archive.resolve("licenses").resolve(path);
    try (text) {
      Files.createDirectories(file.getParent());
      Files.copy(text, file, StandardCopyOption.REPLACE_EXISTING);
    }
    return "[%s](licenses/%s)".formatted(file.getFileName(), path);
  }
}
