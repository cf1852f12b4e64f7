package spoils.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parsed formula. Two are equal if they differ only in spacing, spelling or spare brackets. */
public final class Formula {
  /** The most characters that a study may write in one. */
  public static final int MAX_LENGTH = 2000;

  /** The most operations within each other, through any parameters too. */
  public static final int MAX_DEPTH = 100;

  private final String source;
  private final Expression root;
  private final String text;

  private Formula(String source, Expression root) {
    this.source = source;
    this.root = root;
    text = root.text();
  }

  /**
   * Throws {@link BadFormula}. Its names are looked up only when it is {@link Compiler compiled}.
   */
  public static Formula parse(String written) {
    Parser parser = new Parser(written);
    return new Formula(parser.source(), parser.parse());
  }

  /** Those that commas part, outside any brackets. A mistake's place is that in the whole text. */
  public static List<Formula> parseAll(String written) {
    List<Formula> all = new ArrayList<>();
    int depth = 0;
    for (int from = 0, at = 0; at <= written.length(); at++) {
      char next = at < written.length() ? written.charAt(at) : ',';
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (at == written.length() || (next == ',' && depth == 0)) {
        all.add(parse(" ".repeat(from) + written.substring(from, at)));
        from = at + 1;
      }
    }
    return all;
  }

  public static Formula of(double number) {
    return new Formula("", new Expression.Constant(number));
  }

  /** Its one standard form, which is parsed to the same formula. */
  public String text() {
    return text;
  }

  /** The number, if it is no more than one. */
  public OptionalDouble number() {
    return root instanceof Expression.Constant constant
        ? OptionalDouble.of(constant.value())
        : OptionalDouble.empty();
  }

  /** The names that it writes, with any suffixes. */
  public Stream<String> names() {
    return root.names();
  }

  /** What the places of its names refer to. */
  String source() {
    return source;
  }

  Expression root() {
    return root;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula formula && text.equals(formula.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
