package spoils.formula;

import java.util.List;
import spoils.math.Rounding;
import spoils.text.Names;

/**
 * Every operator and function: how it is written, and what it gives. Each is a function of numbers
 * alone, with the same bits on every processor. NaN passes through all that depend on it.
 */
enum Operation {
  OR(Level.OR, "or"),
  AND(Level.AND, "and"),
  NOT(Level.NOT, "not"),
  LESS(Level.COMPARISON, "<"),
  AT_MOST(Level.COMPARISON, "<=", "≤"),
  EQUAL(Level.COMPARISON, "=="),
  UNEQUAL(Level.COMPARISON, "!=", "≠"),
  AT_LEAST(Level.COMPARISON, ">=", "≥"),
  GREATER(Level.COMPARISON, ">"),
  PLUS(Level.SUM, "+"),
  MINUS(Level.SUM, "-"),
  TIMES(Level.PRODUCT, "*", "×", "·", "⋅", "∗"),
  OVER(Level.PRODUCT, "/", "÷"),
  /** On one level with the power, and both bind to the right: so -x^2 and 2^-x are read as in R. */
  NEGATIVE(Level.POWER, "-"),
  POWER(Level.POWER, "^", "**"),

  IF(3),
  MIN(Operation.TWO_OR_MORE),
  MAX(Operation.TWO_OR_MORE),
  ABS(1),
  EXP(1),
  LOG(1),
  SQRT(1),
  FLOOR(1),
  ROUND(1),
  MOD(2),

  // These go over the firms, and Compiler spells them out in the operations above.
  SUM(1),
  MEAN(1),
  LOWEST(1),
  HIGHEST(1),
  RIVAL_SUM(1),
  RIVAL_MEAN(1),
  RIVAL_LOWEST(1),
  RIVAL_HIGHEST(1),
  /** Compiler spells this out too, with the last period's inputs. */
  LAST(1);

  /** How tightly an operation binds, from the loosest. */
  enum Level {
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    POWER,
    FUNCTION
  }

  static final int TWO_OR_MORE = -1;

  private final Level level;
  private final int operands;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> spellings;

  Operation(Level level, String... spellings) {
    this.level = level;
    this.spellings = List.of(spellings);
    operands = 0;
  }

  Operation(int operands) {
    level = Level.FUNCTION;
    spellings = List.of(Names.word(this));
    this.operands = operands;
  }

  Level level() {
    return level;
  }

  /** How many a function takes. */
  int operands() {
    return operands;
  }

  /** The first is the one that is printed. */
  List<String> spellings() {
    return spellings;
  }

  boolean isPrefix() {
    return this == NOT || this == NEGATIVE;
  }

  boolean bindsToTheLeft() {
    return level != Level.POWER && level != Level.NOT;
  }

  /** Operands beyond its own are ignored. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case OR -> isTrue(a) || isTrue(b) ? 1 : truth(false, a, b);
      case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case NOT -> truth(a == 0, a, a);
      case LESS -> truth(compare(a, b) < 0, a, b);
      case AT_MOST -> truth(compare(a, b) <= 0, a, b);
      case EQUAL -> truth(compare(a, b) == 0, a, b);
      case UNEQUAL -> truth(compare(a, b) != 0, a, b);
      case AT_LEAST -> truth(compare(a, b) >= 0, a, b);
      case GREATER -> truth(compare(a, b) > 0, a, b);
      case PLUS -> Rounding.difference(a, -b);
      case MINUS -> Rounding.difference(a, b);
      case TIMES -> a * b;
      case OVER -> a / b;
      case NEGATIVE -> -a;
      case POWER -> StrictMath.pow(a, b);
      case IF -> isTrue(a) ? b : a == 0 ? c : Double.NaN;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case SQRT -> StrictMath.sqrt(a);
      case FLOOR -> floor(a);
      case ROUND -> Math.rint(snapped(2 * a) / 2);
      case MOD -> Rounding.difference(a, b * floor(a / b));
      default -> throw new IllegalStateException(this + " is spelled out before it is applied");
    };
  }

  private static boolean isTrue(double condition) {
    return Math.abs(condition) > 0;
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  /** Equal infinities have no difference, so they are asked first. */
  private static double compare(double a, double b) {
    return a == b ? 0 : Rounding.difference(a, b);
  }

  private static double floor(double number) {
    return Math.floor(snapped(number));
  }

  /** The whole number from which it differs by rounding alone, if there is one. */
  private static double snapped(double number) {
    return compare(number, Math.rint(number)) == 0 ? Math.rint(number) : number;
  }
}
