package spoils.formula;

import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.ShuntingYardConverter;
import com.ezylang.evalex.parser.Token;
import com.ezylang.evalex.parser.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.formula.Operation.Level;
import spoils.text.Names;
import spoils.text.Numbers;

/** Reads one formula with EvalEx, and turns its tree into an {@link Expression}. */
final class Parser {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Map<String, Operation> FUNCTIONS =
      Stream.of(Operation.values())
          .filter(each -> each.level() == Level.FUNCTION)
          .collect(Collectors.toMap(Names::word, Function.identity()));

  private final String source;

  /** A word processor's spaces and dashes stand for the plain ones. */
  Parser(String written) {
    source = Names.composed(written).replaceAll("\\h", " ").replaceAll("[−–]", "-");
  }

  String source() {
    return source;
  }

  Expression parse() {
    try {
      List<Token> tokens = new Tokenizer(source, Grammar.EVAL_EX).parse();
      TokenOrder.check(source, tokens);
      return expression(
          new ShuntingYardConverter(source, tokens, Grammar.EVAL_EX).toAbstractSyntaxTree(), 0);
    } catch (ParseException bad) {
      throw Hints.explain(source, bad);
    }
  }

  private Expression expression(ASTNode node, int depth) {
    Token token = node.getToken();
    if (depth > Formula.MAX_DEPTH) {
      throw mistake(token, Hints.TOO_DEEP);
    }
    List<Expression> operands = new ArrayList<>();
    for (ASTNode operand : node.getParameters()) {
      operands.add(expression(operand, depth + 1));
    }
    return switch (token.getType()) {
      case NUMBER_LITERAL -> constant(token);
      case VARIABLE_OR_CONSTANT ->
          new Expression.Name(Names.spelled(token.getValue()), token.getStartPosition());
      case FUNCTION -> new Expression.Call(function(token, operands.size()), operands);
      default ->
          operands.size() == 1 && token.getValue().equals("+")
              ? operands.getFirst()
              : new Expression.Call(Grammar.operationOf(token), operands);
    };
  }

  private Expression constant(Token token) {
    if (!NUMBER.matcher(token.getValue()).matches()) {
      throw mistake(token, Hints.NO_NUMBER);
    }
    double number = Double.parseDouble(token.getValue());
    if (Double.isInfinite(number)) {
      throw mistake(token, "this number is too large");
    }
    return new Expression.Constant(number);
  }

  private Operation function(Token token, int given) {
    String name = token.getValue();
    Operation function = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
    if (function == null) {
      throw mistake(token, Hints.onFunction(name, FUNCTIONS.keySet()));
    }
    if (function.operands() == Operation.TWO_OR_MORE && given < 2) {
      throw mistake(
          token,
          "%s takes two or more values; over the firms, write %s(…)"
              .formatted(name, function == Operation.MIN ? "lowest" : "highest"));
    }
    if (function.operands() != Operation.TWO_OR_MORE && given != function.operands()) {
      throw mistake(
          token,
          "%s takes %s, not %s"
              .formatted(name, Numbers.count(function.operands(), "value"), given));
    }
    return function;
  }

  private BadFormula mistake(Token token, String message) {
    return BadFormula.at("", source, token.getStartPosition(), message);
  }
}
