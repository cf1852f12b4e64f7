package spoils.formula;

import com.ezylang.evalex.parser.Token;
import com.ezylang.evalex.parser.Token.TokenType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.formula.Operation.Level;

/**
 * Refuses the orders of tokens that EvalEx would take, but not as they were meant: such as {@code
 * min(a b)}, {@code 0 < p < 1} or a decimal comma.
 */
final class TokenOrder {
  private static final Pattern TIGHT_COMMA = Pattern.compile("(?<![\\p{L}\\d_])\\d+,\\d");

  /** The whole formula, or an open bracket in it. */
  private static final class Bracket {
    private final boolean ofFunction;
    private boolean comparing;

    Bracket(boolean ofFunction) {
      this.ofFunction = ofFunction;
    }
  }

  private final String source;
  private final Deque<Bracket> open = new ArrayDeque<>(List.of(new Bracket(false)));
  private TokenType last = TokenType.BRACE_OPEN;

  /** That of the operator just before, or the loosest. */
  private Level after = Level.OR;

  private TokenOrder(String source) {
    this.source = source;
  }

  static void check(String source, List<Token> tokens) {
    TokenOrder order = new TokenOrder(source);
    tokens.forEach(order::take);
    if (!order.hasValue()) {
      throw BadFormula.at("", source, source.length() + 1, Hints.NO_VALUE);
    }
    Matcher comma = TIGHT_COMMA.matcher(source);
    if (source.contains(", ") && !source.contains(".") && comma.find()) {
      throw BadFormula.at(
          "",
          source,
          comma.start() + 1,
          "this could be one number or two; write a decimal point, or a space after the comma");
    }
  }

  /** Whether the tokens so far end in a whole value. */
  private boolean hasValue() {
    return last == TokenType.NUMBER_LITERAL
        || last == TokenType.VARIABLE_OR_CONSTANT
        || last == TokenType.BRACE_CLOSE;
  }

  private void take(Token token) {
    TokenType type = token.getType();
    require(
        type != TokenType.STRING_LITERAL, token, "a formula holds no text; leave out these quotes");
    boolean follows =
        type == TokenType.INFIX_OPERATOR
            || type == TokenType.COMMA
            || type == TokenType.BRACE_CLOSE;
    require(follows == hasValue(), token, follows ? Hints.NO_VALUE : Hints.NO_OPERATOR);
    Level level = Level.OR;
    switch (type) {
      case BRACE_OPEN -> open.push(new Bracket(last == TokenType.FUNCTION));
      case BRACE_CLOSE -> open.pop();
      case COMMA -> {
        require(
            open.element().ofFunction,
            token,
            "a comma stands only between the values of a function; write decimals with a point");
        open.element().comparing = false;
      }
      case INFIX_OPERATOR, PREFIX_OPERATOR -> {
        level = Grammar.operationOf(token).level();
        takeOperator(token, level);
      }
      default -> {}
    }
    last = type;
    after = level;
  }

  private void takeOperator(Token token, Level level) {
    Bracket bracket = open.element();
    require(
        level != Level.NOT || after.compareTo(level) <= 0,
        token,
        "put this not and its condition in brackets");
    require(
        level != Level.COMPARISON || !bracket.comparing,
        token,
        "comparisons do not chain; write a < b and b < c");
    if (level.compareTo(Level.COMPARISON) <= 0) {
      bracket.comparing = level == Level.COMPARISON;
    }
  }

  private void require(boolean holds, Token token, String otherwise) {
    if (!holds) {
      throw BadFormula.at("", source, token.getStartPosition(), otherwise);
    }
  }
}
