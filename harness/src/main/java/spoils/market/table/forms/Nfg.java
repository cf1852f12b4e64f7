package spoils.market.table.forms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;
import spoils.text.BadInput;
import spoils.text.Numbers;

/**
 * Reads a game in Gambit's strategic form. After the players and their strategies, the file lists
 * either every combination's payoffs, or some outcomes and then every combination's number among
 * them. In both, the first player's strategy changes fastest.
 */
final class Nfg {
  private static final Pattern START = Pattern.compile("(?U)\\s*NFG\\s+1\\s+[RD]\\b");
  private static final Pattern TOKEN =
      Pattern.compile("(?U)\"(?:[^\"\\\\]++|\\\\.)*+\"?|[{}]|[^\\s{},\"\\x1A]++", Pattern.DOTALL);
  private static final Pattern FRACTION = Pattern.compile("([-+]?\\d{1,300})/(0*[1-9]\\d{0,300})");

  private final String file;
  private final String text;
  private final Matcher tokens;

  /** The next token, or empty at the end of the file. */
  private String token = "";

  private int line = 1;
  private int counted;

  private Nfg(String file, String text) {
    this.file = file;
    this.text = text;
    tokens = TOKEN.matcher(text);
    advance();
  }

  static boolean isOne(String text) {
    return START.matcher(text).lookingAt();
  }

  static Sheet read(String file, String text) {
    return new Nfg(file, text).game();
  }

  private Sheet game() {
    expect("NFG");
    expect("1");
    advance();
    label();
    int players = list(this::label).size();
    List<List<String>> strategies = list(this::strategies);
    if (strategies.size() != players || players < 2) {
      throw mistake(
          "the game has %s and strategies for %s; it needs both for at least 2"
              .formatted(Numbers.count(players, "player"), strategies.size()));
    }
    double combinations = strategies.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    if (combinations > LongForm.MAX_ROWS) {
      throw Sheet.tooLong(file, LongForm.MAX_ROWS);
    }
    if (token.startsWith("\"")) {
      label();
    }
    Supplier<List<String>> payoffs = token.equals("{") ? outcomes(players) : () -> payoffs(players);
    List<Sheet.Row> rows = new ArrayList<>();
    for (int row = 0; row < combinations; row++) {
      List<String> fields = new ArrayList<>();
      int rest = row;
      for (List<String> own : strategies) {
        fields.add(own.get(rest % own.size()));
        rest /= own.size();
      }
      int at = line;
      fields.addAll(payoffs.get());
      rows.add(new Sheet.Row(at, fields));
    }
    if (!token.isEmpty()) {
      throw unexpected("the end of the file, after %s combinations".formatted(rows.size()));
    }
    return new Sheet(',', new Sheet.Row(1, LongForm.headings(players)), rows);
  }

  /** One player's: their names, or else their number. Those with no name count from 1. */
  private List<String> strategies() {
    List<String> names =
        token.equals("{")
            ? list(this::label)
            : Collections.nCopies(whole("a number of strategies", LongForm.MAX_ROWS), "");
    return toldApart(
        IntStream.range(0, names.size())
            .mapToObj(place -> names.get(place).isEmpty() ? "" + (place + 1) : names.get(place))
            .toList());
  }

  /** Gambit knows a strategy by its place, so those that share a name get their places too. */
  private static List<String> toldApart(List<String> names) {
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(Nfg::meaning, Collectors.counting()));
    return IntStream.range(0, names.size())
        .mapToObj(
            place ->
                uses.getOrDefault(meaning(names.get(place)), 0L) > 1
                    ? "%s (%s)".formatted(names.get(place), place + 1)
                    : names.get(place))
        .toList();
  }

  /** The same for "Up" and "up", and for "1" and "01". */
  private static String meaning(String name) {
    return name.matches("[-+]?\\d++(\\.\\d*+)?")
        ? String.valueOf(Double.parseDouble(name) + 0.0)
        : name.toLowerCase(Locale.ROOT);
  }

  /** Reads the outcomes, and then takes one by its number at each call. Outcome 0 pays nothing. */
  private Supplier<List<String>> outcomes(int players) {
    List<List<String>> outcomes =
        list(
            () -> {
              expect("{");
              label();
              List<String> payoffs = payoffs(players);
              expect("}");
              return payoffs;
            });
    outcomes.addFirst(Collections.nCopies(players, "0"));
    return () -> outcomes.get(whole("the number of an outcome", outcomes.size() - 1));
  }

  private List<String> payoffs(int players) {
    List<String> payoffs = new ArrayList<>();
    while (payoffs.size() < players) {
      if (!Payoffs.startsAsNumber(token)) {
        throw unexpected("a payoff");
      }
      Matcher fraction = FRACTION.matcher(token);
      payoffs.add(
          fraction.matches()
              ? String.valueOf(
                  Double.parseDouble(fraction.group(1)) / Double.parseDouble(fraction.group(2)))
              : token);
      advance();
    }
    return payoffs;
  }

  private <T> List<T> list(Supplier<T> item) {
    expect("{");
    List<T> items = new ArrayList<>();
    while (!token.equals("}")) {
      items.add(item.get());
    }
    advance();
    return items;
  }

  private String label() {
    if (token.length() < 2 || !token.startsWith("\"") || !token.endsWith("\"")) {
      throw unexpected("a name in quotation marks");
    }
    String quoted = advance();
    return Sheet.tidy(quoted.substring(1, quoted.length() - 1).replace("\\\"", "\""));
  }

  private int whole(String what, int most) {
    if (!token.matches("\\d{1,9}") || Integer.parseInt(token) > most) {
      throw unexpected(what + ", up to " + most);
    }
    return Integer.parseInt(advance());
  }

  private void expect(String wanted) {
    if (!token.equals(wanted)) {
      throw unexpected(wanted);
    }
    advance();
  }

  /** Moves to the next token, and returns the one before it. */
  private String advance() {
    String last = token;
    token = tokens.find() ? tokens.group() : "";
    for (; !token.isEmpty() && counted < tokens.start(); counted++) {
      line += text.charAt(counted) == '\n' ? 1 : 0;
    }
    return last;
  }

  private BadInput unexpected(String wanted) {
    return mistake(
        "expected %s, but %s"
            .formatted(
                wanted,
                token.isEmpty()
                    ? "the file ends"
                    : "found " + SheetNumbers.quoted(Sheet.tidy(token))));
  }

  private BadInput mistake(String message) {
    return LongForm.mistake(file, line, message);
  }
}
