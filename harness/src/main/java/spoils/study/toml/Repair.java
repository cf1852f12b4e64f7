package spoils.study.toml;

import static spoils.study.toml.Token.join;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.TomlParseResult;
import spoils.study.toml.Token.Kind;
import spoils.text.Names;

/**
 * Rewrites as TOML, line for line, a study that the parser has rejected. Only what has one meaning
 * is rewritten. A statement that {@link Advice} can explain gets that message and an empty list as
 * its value, which keeps other keys from being checked against it.
 */
final class Repair {
  private static final String OPENING = "[{(";
  private static final String CLOSING = "]})";
  private static final Pattern LOOSE_HEADER =
      Pattern.compile("(?i)[\\[({]?(market|parameters|learning)[\\])}:]?");
  private static final Pattern START_OF_STATEMENT =
      Pattern.compile(
          "(?is)\\p{L}[\\p{L}\\w.-]*+"
              + " ?(?:[=:]|<-).*|\\[{1,2}(?:part\\.?|market|parameters|state\\.\\w++|learning){1,2}\\]{1,2}");

  private Repair() {}

  static String toToml(List<Token> tokens, Mistakes mistakes) {
    return join(
        statements(tokens).stream().flatMap(each -> statement(each, mistakes).stream()).toList(),
        1);
  }

  /** Lines, joined while a value's bracket is open, unless it seems to have been left open. */
  private static List<List<Token>> statements(List<Token> tokens) {
    List<List<Token>> statements = new ArrayList<>();
    Deque<Token> open = new ArrayDeque<>();
    for (List<Token> line : lines(tokens)) {
      boolean awaitsKey =
          !open.isEmpty()
              && open.getLast().isAnyOf("{")
              && statements.getLast().getLast().isAnyOf("{,");
      if (open.isEmpty() || (!awaitsKey && START_OF_STATEMENT.matcher(join(line)).matches())) {
        statements.add(new ArrayList<>());
        open.clear();
      }
      // The brackets of a header hold no value, so they end with their line.
      if (!open.isEmpty() || line.stream().anyMatch(Repair::assigns)) {
        line.forEach(token -> follow(token, open));
      }
      statements.getLast().addAll(line);
    }
    return statements;
  }

  private static List<List<Token>> lines(List<Token> tokens) {
    List<List<Token>> lines = new ArrayList<>();
    for (Token token : tokens) {
      if (lines.isEmpty() || token.line() > lines.getLast().getLast().lastLine()) {
        lines.add(new ArrayList<>());
      }
      lines.getLast().add(token);
    }
    return lines;
  }

  private static List<Token> statement(List<Token> given, Mistakes mistakes) {
    List<Token> tokens = new ArrayList<>(given);
    if (tokens.getLast().isAnyOf(";,")) {
      tokens.removeLast();
    }
    if (startsWithOperator(tokens)) {
      mistakes.addUnreadable(
          tokens.getFirst().line(),
          "",
          "a line cannot start with %s; write # before a comment, and a value in full after its ="
              .formatted(tokens.getFirst().text()));
      return List.of();
    }
    Matcher header = LOOSE_HEADER.matcher(join(tokens));
    if (header.matches()) {
      return List.of(tokens.getFirst().with("[" + header.group(1) + "]"));
    }
    if (tokens.size() > 1 && assigns(tokens.get(1))) {
      tokens.set(1, tokens.get(1).with("="));
    }
    int equals = tokens.stream().map(Token::text).toList().indexOf("=");
    if (equals < 0) {
      return tokens;
    }
    List<Token> key = rewrite(tokens.subList(0, equals));
    List<Token> all = rewrite(tokens);
    Optional<TomlParseResult> parsed = Syntax.read(join(all));
    Optional<String> advice =
        parsed.isEmpty()
            ? Optional.of(Syntax.explain(Syntax.UNREADABLE))
            : Advice.onFormula(join(key), join(tokens.subList(equals + 1, tokens.size())))
                .or(() -> Advice.on(join(key), all.subList(key.size() + 1, all.size())))
                .filter(_ -> parsed.get().hasErrors());
    if (advice.isEmpty()) {
      return all;
    }
    mistakes.addUnreadable(given.getFirst().line(), join(key), advice.get());
    return List.of(given.getFirst().with(join(key) + " = []"));
  }

  /** Such a line may continue a value, or be another language's comment. A key may start with -. */
  private static boolean startsWithOperator(List<Token> tokens) {
    return !tokens.isEmpty()
        && tokens
            .getFirst()
            .isAnyOf(tokens.stream().anyMatch(Repair::assigns) ? "*;" : "*;+-/^×·÷");
  }

  /** Rewrites the keys and values of one statement, and R's {@code c(…)} as a list. */
  private static List<Token> rewrite(List<Token> tokens) {
    List<Token> done = new ArrayList<>();
    Deque<Token> open = new ArrayDeque<>();
    Set<Token> fromR = Collections.newSetFromMap(new IdentityHashMap<>());
    boolean inKey = true;
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      Optional<Token> next =
          at + 1 < tokens.size() ? Optional.of(tokens.get(at + 1)) : Optional.empty();
      if (inKey) {
        token = token.kind() == Kind.WORD ? token.with(key(token.text())) : token;
      } else if (token.text().equals("c") && next.filter(each -> each.isAnyOf("(")).isPresent()) {
        token = tokens.get(++at).with("[");
        fromR.add(token);
      } else if (token.isAnyOf(")") && fromR.contains(open.peekLast())) {
        token = token.with("]");
      } else {
        boolean alone =
            done.getLast().isAnyOf("=[,+-")
                && next.map(each -> each.isAnyOf(CLOSING + ",")).orElse(true);
        token = value(token, alone);
      }
      follow(token, open);
      if (token.isAnyOf(OPENING + CLOSING + ",=")) {
        inKey = token.isAnyOf("{,") && !open.isEmpty() && open.getLast().isAnyOf("{");
      }
      done.add(token);
    }
    return done;
  }

  /** A Greek letter by its name. Other letters get quotes, so that the key is refused by name. */
  static String key(String dotted) {
    List<String> keys = new ArrayList<>();
    for (String key : dotted.split("\\.", -1)) {
      String spelled = Names.spelled(key);
      keys.add(Names.isAscii(spelled) ? spelled : Tokenizer.quoted(key));
    }
    return String.join(".", keys);
  }

  /** A power or a bare word is read only where it stands {@code alone}, as a whole value. */
  private static Token value(Token token, boolean alone) {
    String text = token.text();
    if (token.kind() == Kind.NUMBER) {
      return token.with(decimal(text));
    }
    Matcher power = Tokenizer.POWER.matcher(text);
    if (alone && power.matches()) {
      String factor = power.group(1) == null ? "1" : decimal(power.group(1));
      return token.with(factor + power.replaceFirst("e$2$3$4"));
    }
    if (alone && token.kind() == Kind.WORD && Character.isLetter(text.codePointAt(0))) {
      return text.matches("(?i)true|false|nan|inf")
          ? token.with(text.toLowerCase(Locale.ROOT))
          : new Token(Kind.STRING, Tokenizer.quoted(text), token.line(), token.spaced());
    }
    return token;
  }

  /** With a digit on both sides of the point. */
  private static String decimal(String number) {
    return number.replaceFirst("^\\.", "0.").replaceFirst("\\.(?!\\d)", ".0");
  }

  static boolean assigns(Token token) {
    return token.kind() == Kind.SYMBOL && List.of("=", ":", ":=", "<-").contains(token.text());
  }

  /** Keeps the stack of open brackets. */
  private static void follow(Token token, Deque<Token> open) {
    if (token.isAnyOf(OPENING)) {
      open.addLast(token);
    } else if (token.isAnyOf(CLOSING)) {
      open.pollLast();
    }
  }
}
