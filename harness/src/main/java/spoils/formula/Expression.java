package spoils.formula;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.formula.Operation.Level;
import spoils.text.Numbers;

/** A formula, or a part of one, as it was parsed. */
sealed interface Expression {
  /**
   * With standard spacing, and only the brackets that it needs. The identities of cells hold this
   * text, so its form never changes.
   */
  String text();

  default Level level() {
    return Level.FUNCTION;
  }

  default Stream<String> names() {
    return switch (this) {
      case Constant _ -> Stream.empty();
      case Name name -> Stream.of(name.text());
      case Call call -> call.operands().stream().flatMap(Expression::names);
    };
  }

  record Constant(double value) implements Expression {
    @Override
    public String text() {
      return Numbers.exact(value);
    }
  }

  /** A name, and the character at which it starts, from 1. */
  record Name(String text, int place) implements Expression {}

  record Call(Operation operation, List<Expression> operands) implements Expression {
    @Override
    public Level level() {
      return operation.level();
    }

    @Override
    public String text() {
      String symbol = operation.spellings().getFirst();
      if (level() == Level.FUNCTION) {
        return operands.stream()
            .map(Expression::text)
            .collect(Collectors.joining(", ", symbol + "(", ")"));
      }
      boolean left = operation.bindsToTheLeft();
      String last = text(operands.getLast(), !left);
      if (operation.isPrefix()) {
        return symbol + (operation == Operation.NOT ? " " : "") + last;
      }
      String space = level() == Level.POWER ? "" : " ";
      return text(operands.getFirst(), left && level() != Level.COMPARISON)
          + space
          + symbol
          + space
          + last;
    }

    /** An operand on the same level needs no brackets on the side to which that level binds. */
    private String text(Expression operand, boolean bindingSide) {
      int order = operand.level().compareTo(level());
      return order > 0 || (order == 0 && bindingSide) ? operand.text() : "(" + operand.text() + ")";
    }
  }
}
