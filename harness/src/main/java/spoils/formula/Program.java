package spoils.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.agrona.collections.IntArrayList;

/**
 * Formulas as a straight line of steps, each of which writes one <em>register</em> of an array. It
 * is fast because all that does not depend on an input was worked out beforehand, and because what
 * firms or formulas share, such as a sum over the firms, is one step for all. Immutable.
 */
public final class Program {
  /** An operation on three registers, of which it may ignore some. */
  private record Step(Operation operation, int a, int b, int c) {}

  /** Gathers steps, and gives the same register to the same step or number. */
  static final class Builder {
    /** By register, its number or else NaN. */
    private final List<Double> start = new ArrayList<>();

    private final BitSet constant = new BitSet();
    private final Map<Object, Integer> registers = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final IntArrayList targets = new IntArrayList();

    int input() {
      start.add(Double.NaN);
      return start.size() - 1;
    }

    int constant(double number) {
      int register = registers.computeIfAbsent(number, _ -> input());
      start.set(register, number);
      constant.set(register);
      return register;
    }

    int step(Operation operation, int a, int b) {
      return step(operation, a, b, b);
    }

    int step(Operation operation, int a, int b, int c) {
      if (constant.get(a) && constant.get(b) && constant.get(c)) {
        return constant(operation.apply(start.get(a), start.get(b), start.get(c)));
      }
      if (operation == Operation.IF && constant.get(a) && !start.get(a).isNaN()) {
        return start.get(a) != 0 ? b : c;
      }
      Step step = new Step(operation, a, b, c);
      return registers.computeIfAbsent(
          step,
          _ -> {
            steps.add(step);
            targets.addInt(start.size());
            return input();
          });
    }

    /** The steps that these registers need, and no others. */
    Program build(int... outputs) {
      BitSet needed = new BitSet();
      Arrays.stream(outputs).forEach(needed::set);
      IntArrayList kept = new IntArrayList();
      for (int place = steps.size() - 1; place >= 0; place--) {
        if (needed.get(targets.getInt(place))) {
          Step step = steps.get(place);
          needed.set(step.a());
          needed.set(step.b());
          needed.set(step.c());
          kept.addInt(place);
        }
      }
      needed.andNot(constant);
      kept.forEachInt(place -> needed.clear(targets.getInt(place)));
      return new Program(
          needed,
          start.stream().mapToDouble(Double::doubleValue).toArray(),
          kept.reversed().stream().map(steps::get).toArray(Step[]::new),
          kept.reversed().stream().mapToInt(targets::getInt).toArray());
    }
  }

  private final BitSet inputs;
  private final double[] start;
  private final Step[] steps;
  private final int[] targets;

  private Program(BitSet inputs, double[] start, Step[] steps, int[] targets) {
    this.inputs = inputs;
    this.start = start;
    this.steps = steps;
    this.targets = targets;
  }

  /** New registers, in which to set the inputs and then {@link #run}, as often as need be. */
  public double[] registers() {
    return start.clone();
  }

  /** Whether it needs no other inputs than these. */
  public boolean readsOnly(int... allowed) {
    return inputs.stream()
        .allMatch(input -> Arrays.stream(allowed).anyMatch(each -> each == input));
  }

  /** Whether it needs any of these inputs. */
  public boolean reads(int... some) {
    return Arrays.stream(some).anyMatch(inputs::get);
  }

  /**
   * By register, what it can come to if each input can be any of its values, whatever the others.
   */
  public List<Possible> possible(IntFunction<Possible> ofInput) {
    Possible[] all = new Possible[start.length];
    Arrays.setAll(all, at -> inputs.get(at) ? ofInput.apply(at) : Possible.of(start[at]));
    for (int place = 0; place < steps.length; place++) {
      Step step = steps[place];
      all[targets[place]] =
          step.operation() == Operation.IF
              ? all[step.b()].or(all[step.c()])
              : step.a() == step.b()
                  ? all[step.a()].map(step.operation())
                  : all[step.a()].combine(step.operation(), all[step.b()]);
    }
    return List.of(all);
  }

  /** Those of its steps that must be run again when one input has changed. */
  public Program after(int input) {
    BitSet changed = new BitSet();
    changed.set(input);
    IntArrayList kept = new IntArrayList();
    for (int place = 0; place < steps.length; place++) {
      Step step = steps[place];
      if (changed.get(step.a()) || changed.get(step.b()) || changed.get(step.c())) {
        changed.set(targets[place]);
        kept.addInt(place);
      }
    }
    return new Program(
        inputs,
        start,
        kept.stream().map(place -> steps[place]).toArray(Step[]::new),
        kept.stream().mapToInt(place -> targets[place]).toArray());
  }

  public void run(double[] registers) {
    for (int place = 0; place < steps.length; place++) {
      Step step = steps[place];
      registers[targets[place]] =
          step.operation().apply(registers[step.a()], registers[step.b()], registers[step.c()]);
    }
  }

  /** The same, and faster if operands recur. */
  public void run(double[] registers, Memo memo) {
    for (int place = 0; place < steps.length; place++) {
      Step step = steps[place];
      registers[targets[place]] =
          memo.apply(
              step.operation(), registers[step.a()], registers[step.b()], registers[step.c()]);
    }
  }
}
