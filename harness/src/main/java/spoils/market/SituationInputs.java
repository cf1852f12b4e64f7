package spoils.market;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.formula.Compiler;
import spoils.formula.Program;
import spoils.kernel.Situation;
import spoils.market.Variables.Variable;
import spoils.settings.Key;
import spoils.text.Names;
import spoils.text.Numbers;

/** The registers through which formulas read a {@link Situation}. Immutable. */
public final class SituationInputs {
  private final List<Variable> moving;
  private final int[] values;
  private final int[] last;

  /** Gives the compiler each variable, and the last of what firms set. One value is a constant. */
  public SituationInputs(Compiler compiler, Variables variables, String action, int firms) {
    moving = variables.moving();
    values = IntStream.generate(compiler::input).limit(moving.size()).toArray();
    last = IntStream.generate(compiler::input).limit(firms).toArray();
    compiler.givenLast(action, firm -> last[firm]);
    for (Variable variable : variables.all()) {
      if (moving.contains(variable)) {
        compiler.given(variable.name(), _ -> values[moving.indexOf(variable)]);
      } else {
        compiler.always(variable.name(), _ -> compiler.constant(variable.value(0)));
      }
    }
  }

  /** That of each of {@link Variables#moving}. */
  public int variable(int place) {
    return values[place];
  }

  public int last(int firm) {
    return last[firm];
  }

  public int[] all() {
    return IntStream.concat(IntStream.of(values), IntStream.of(last)).toArray();
  }

  /** What of a situation a program needs. */
  public Reads readBy(Program program) {
    return new Reads(program.reads(values), program.reads(last));
  }

  /** Sets those that are read. {@code grids} has each firm's levels. */
  public void load(double[] registers, Reads reads, Situation at, double[][] grids) {
    for (int place = 0; reads.variables() && place < values.length; place++) {
      registers[values[place]] = moving.get(place).value(at.variables());
    }
    for (int firm = 0; reads.last() && firm < last.length; firm++) {
      registers[last[firm]] = grids[firm][at.last(firm)];
    }
  }

  /** Those as they are set, for a message: ", where r = 1.4 and last(p_1) = 2". */
  public String describe(double[] registers, Reads reads, String action) {
    List<String> parts =
        Stream.concat(
                IntStream.range(0, reads.variables() ? values.length : 0)
                    .mapToObj(
                        at ->
                            moving.get(at).name()
                                + " = "
                                + Numbers.rounded(registers[values[at]], 6)),
                IntStream.range(0, reads.last() ? Math.min(last.length, MarketKeys.FIRST_FIRMS) : 0)
                    .mapToObj(
                        firm ->
                            "last(%s) = %s"
                                .formatted(
                                    Key.suffixed(action, firm),
                                    Numbers.rounded(registers[last[firm]], 6))))
            .toList();
    return parts.isEmpty() ? "" : ", where " + Names.list(parts);
  }
}
