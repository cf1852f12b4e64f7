package spoils.study.toml;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import spoils.text.BadInput;

/** Collects what is wrong with a study file, to be told all at once. */
final class Mistakes {
  private static final int MAX_SHOWN = 50;

  private record Mistake(int line, String text) {}

  private final String file;
  private final Set<Mistake> found = new LinkedHashSet<>();
  private final Set<Integer> unreadable = new HashSet<>();

  Mistakes(String file) {
    this.file = file;
  }

  void add(int line, String key, String message) {
    if (!unreadable.contains(line)) {
      found.add(new Mistake(line, key.isEmpty() ? message : key + ": " + message));
    }
  }

  /** A line that cannot be parsed. Whatever else seems wrong with it would be a guess. */
  void addUnreadable(int line, String key, String message) {
    add(line, key, message);
    unreadable.add(line);
  }

  int count() {
    return found.size();
  }

  BadInput asBadInput() {
    Collection<String> lines =
        found.stream()
            .sorted(Comparator.comparingInt(Mistake::line))
            .limit(MAX_SHOWN)
            .map(each -> file + ":" + each.line() + ": " + each.text().replaceAll("\\p{Cc}", " "))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (found.size() > MAX_SHOWN) {
      lines.add(file + ": and " + (found.size() - MAX_SHOWN) + " more mistakes");
    }
    return new BadInput(String.join("\n", lines));
  }
}
