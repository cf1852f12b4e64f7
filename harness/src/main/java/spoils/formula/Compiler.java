package spoils.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns named formulas into one {@link Program} for all firms, which count from 0. A definition of
 * {@code a_2} is firm 2's own {@code a}, and in a formula {@code a_2} is {@code a} as firm 2 has
 * it.
 */
public final class Compiler {
  private static final Pattern OF_A_FIRM = Pattern.compile("(.+)_([1-9]\\d{0,2})");
  private static final int NONE = -1;

  /** The sum of up to so many firms is added from the first on. Stored runs depend on its bits. */
  private static final int MOST_CHAINED = 6;

  /** A definition that is being compiled for a firm. */
  private record Use(String name, int firm, boolean lagged) {}

  private final int firms;
  private final Map<String, Formula> definitions;
  private final Map<String, IntUnaryOperator> builtIn = new HashMap<>();
  private final Map<String, IntUnaryOperator> builtInLast = new HashMap<>();
  private final Program.Builder program = new Program.Builder();

  /**
   * Each part's register for each firm, and then those within {@code last}. Without them, sums
   * within sums would take for ever.
   */
  private final IdentityHashMap<Expression, int[]> compiled = new IdentityHashMap<>();

  private final List<Use> open = new ArrayList<>();
  private final Set<String> read = new HashSet<>();

  /** Whether what is being compiled stands within {@code last}. */
  private boolean lagged;

  public Compiler(int firms, Map<String, Formula> definitions) {
    this.firms = firms;
    this.definitions = definitions;
    always("n", _ -> program.constant(firms));
    always("firm", firm -> program.constant(firm + 1));
  }

  /** A new register, which the caller sets before each run. */
  public int input() {
    return program.input();
  }

  /** The register of a number. */
  public int constant(double number) {
    return program.constant(number);
  }

  /** Gives a name a register for each firm. One with a suffix is that firm's own. */
  public void given(String name, IntUnaryOperator register) {
    builtIn.put(name, register);
  }

  /** Lets a given name stand within {@code last}, where it has these registers. */
  public void givenLast(String name, IntUnaryOperator register) {
    builtInLast.put(name, register);
  }

  /** Gives a name that is the same in every period. */
  public void always(String name, IntUnaryOperator register) {
    given(name, register);
    givenLast(name, register);
  }

  /** The register of a number plus that in a register. */
  public int plus(double number, int register) {
    return program.step(Operation.PLUS, program.constant(number), register);
  }

  /** Whether a name has a meaning for all firms, or for some. */
  private boolean knows(String name) {
    return has(name) || IntStream.range(0, firms).anyMatch(firm -> has(own(name, firm)));
  }

  private boolean has(String name) {
    return builtIn.containsKey(name) || definitions.containsKey(name);
  }

  /** Each firm's register for a name. Throws {@link BadFormula}. */
  public int[] compile(String name) {
    return IntStream.range(0, firms).map(firm -> compile(name, firm)).toArray();
  }

  /** One firm's. */
  public int compile(String name, int firm) {
    return name(new Expression.Name(name, 0), name, firm, 0);
  }

  /** The definitions and given names that all compiled so far have used. */
  public Set<String> read() {
    return Set.copyOf(read);
  }

  /** Works out these registers. Once all is compiled, any programs can share an array. */
  public Program program(int... outputs) {
    return program.build(outputs);
  }

  private int register(Expression part, int firm, int depth) {
    int[] registers =
        compiled.computeIfAbsent(part, _ -> IntStream.range(0, 2 * firms).map(_ -> NONE).toArray());
    int place = lagged ? firms + firm : firm;
    if (registers[place] == NONE) {
      if (depth > Formula.MAX_DEPTH) {
        throw new BadFormula(open.getFirst().name(), "with its parameters, " + Hints.TOO_DEEP);
      }
      registers[place] =
          switch (part) {
            case Expression.Constant constant -> program.constant(constant.value());
            case Expression.Name name -> name(name, name.text(), firm, depth + 1);
            case Expression.Call call -> call(call, firm, depth + 1);
          };
    }
    return registers[place];
  }

  private int call(Expression.Call call, int firm, int depth) {
    Operation operation = call.operation();
    IntUnaryOperator each = other -> register(call.operands().getFirst(), other, depth);
    return switch (operation) {
      case SUM -> fold(Operation.PLUS, each, NONE);
      case MEAN -> over(fold(Operation.PLUS, each, NONE), firms);
      case LOWEST -> fold(Operation.MIN, each, NONE);
      case HIGHEST -> fold(Operation.MAX, each, NONE);
      case RIVAL_SUM -> fold(Operation.PLUS, each, firm);
      case RIVAL_MEAN -> over(fold(Operation.PLUS, each, firm), firms - 1);
      case RIVAL_LOWEST -> fold(Operation.MIN, each, firm);
      case RIVAL_HIGHEST -> fold(Operation.MAX, each, firm);
      case LAST -> last(each, firm);
      default -> {
        int[] operands = new int[call.operands().size()];
        for (int place = 0; place < operands.length; place++) {
          operands[place] = register(call.operands().get(place), firm, depth);
        }
        yield operation == Operation.IF
            ? program.step(operation, operands[0], operands[1], operands[2])
            : operands.length == 1
                ? program.step(operation, operands[0], operands[0])
                : Arrays.stream(operands)
                    .reduce((a, b) -> program.step(operation, a, b))
                    .orElseThrow();
      }
    };
  }

  private int last(IntUnaryOperator operand, int firm) {
    if (lagged) {
      throw new BadFormula(open.getLast().name(), Hints.LAST_OF_LAST);
    }
    lagged = true;
    int register = operand.applyAsInt(firm);
    lagged = false;
    return register;
  }

  /**
   * Joins the firms before {@code without} from the first on, and those after it from the last
   * back. All firms share those two chains, so the steps grow with the firms and not their square.
   */
  private int fold(Operation operation, IntUnaryOperator each, int without) {
    if (without == NONE && firms > MOST_CHAINED) {
      return tree(operation, each, 0, firms);
    }
    int split = without == NONE ? firms : without;
    int before = NONE;
    for (int firm = 0; firm < split; firm++) {
      before = join(operation, before, each.applyAsInt(firm));
    }
    int after = NONE;
    for (int firm = firms - 1; firm > split; firm--) {
      after = join(operation, after, each.applyAsInt(firm));
    }
    return join(operation, before, after);
  }

  /** Joins firms in pairs, so that a change of one firm's term takes few steps to follow. */
  private int tree(Operation operation, IntUnaryOperator each, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? each.applyAsInt(from)
        : program.step(
            operation, tree(operation, each, from, middle), tree(operation, each, middle, to));
  }

  private int join(Operation operation, int a, int b) {
    return a == NONE ? b : b == NONE ? a : program.step(operation, a, b);
  }

  private int over(int sum, int count) {
    return count == 1 ? sum : program.step(Operation.OVER, sum, program.constant(count));
  }

  private int name(Expression.Name written, String name, int firm, int depth) {
    Matcher suffixed = OF_A_FIRM.matcher(name);
    boolean ofAFirm = suffixed.matches() && knows(suffixed.group(1));
    if (ofAFirm && Integer.parseInt(suffixed.group(2)) <= firms) {
      return name(written, suffixed.group(1), Integer.parseInt(suffixed.group(2)) - 1, depth);
    }
    String defined = has(own(name, firm)) ? own(name, firm) : name;
    read.add(defined);
    if (definitions.containsKey(defined)) {
      return definition(new Use(defined, firm, lagged), depth);
    }
    IntUnaryOperator given = (lagged ? builtInLast : builtIn).get(defined);
    if (given != null) {
      return given.applyAsInt(firm);
    }
    if (builtIn.containsKey(defined)) {
      throw mistake(written, Hints.onLast(name));
    }
    if (ofAFirm) {
      throw mistake(
          written,
          "there is no firm %s, as the market has %s firms".formatted(suffixed.group(2), firms));
    }
    throw mistake(
        written,
        knows(name)
            ? "firm %s has no %s; give %s, or %2$s for all firms"
                .formatted(firm + 1, name, own(name, firm))
            : name + " is not known; " + Hints.onName(name, names()));
  }

  private int definition(Use use, int depth) {
    if (open.contains(use)) {
      throw new BadFormula(
          use.name(),
          Stream.concat(open.subList(open.indexOf(use), open.size()).stream(), Stream.of(use))
              .map(Use::name)
              .collect(
                  Collectors.joining(" → ", "it depends on itself, as ", "; break the circle")));
    }
    open.add(use);
    int register = register(formula(use).root(), use.firm(), depth);
    open.removeLast();
    return register;
  }

  private Formula formula(Use use) {
    return Objects.requireNonNull(definitions.get(use.name()));
  }

  private BadFormula mistake(Expression.Name written, String message) {
    return open.isEmpty()
        ? new BadFormula(written.text(), message)
        : BadFormula.at(
            open.getLast().name(), formula(open.getLast()).source(), written.place(), message);
  }

  /** All that a formula may write, without suffixes. A name with a space is the caller's own. */
  private Set<String> names() {
    return Stream.concat(builtIn.keySet().stream(), definitions.keySet().stream())
        .filter(name -> !name.contains(" "))
        .map(
            name ->
                OF_A_FIRM.matcher(name).replaceFirst(match -> knows(match.group(1)) ? "$1" : "$0"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String own(String name, int firm) {
    return name + "_" + (firm + 1);
  }
}
