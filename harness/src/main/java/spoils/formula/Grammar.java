package spoils.formula;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.FunctionDictionaryIfc;
import com.ezylang.evalex.config.MapBasedOperatorDictionary;
import com.ezylang.evalex.config.OperatorDictionaryIfc;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.functions.FunctionIfc;
import com.ezylang.evalex.functions.FunctionParameterDefinition;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.parser.Token;
import java.util.List;
import java.util.Map;
import spoils.formula.Operation.Level;

/**
 * Teaches EvalEx our operators in place of its own. It only parses: it is given no function that
 * could be run, and takes any name before a bracket for a call, which {@link Parser} then judges.
 */
final class Grammar {
  static final ExpressionConfiguration EVAL_EX =
      ExpressionConfiguration.builder()
          .operatorDictionary(operators())
          .functionDictionary(new AnyFunction())
          .defaultConstants(Map.of())
          .arraysAllowed(false)
          .structuresAllowed(false)
          .implicitMultiplicationAllowed(false)
          .build();

  private Grammar() {}

  private static OperatorDictionaryIfc operators() {
    OperatorDictionaryIfc operators = new MapBasedOperatorDictionary();
    for (Operation operation : Operation.values()) {
      if (operation.level() != Level.FUNCTION) {
        operation.spellings().forEach(each -> operators.addOperator(each, new Operator(operation)));
      }
    }
    // A plus sign binds as a minus sign does, and is then dropped.
    operators.addOperator("+", new Operator(Operation.NEGATIVE));
    return operators;
  }

  static Operation operationOf(Token operator) {
    return ((Operator) operator.getOperatorDefinition()).operation();
  }

  private record Operator(Operation operation) implements OperatorIfc {
    @Override
    @SuppressWarnings("EnumOrdinal") // The levels are declared in this order.
    public int getPrecedence() {
      return operation.level().ordinal();
    }

    @Override
    public int getPrecedence(ExpressionConfiguration unused) {
      return getPrecedence();
    }

    @Override
    public boolean isLeftAssociative() {
      return operation.bindsToTheLeft();
    }

    @Override
    public boolean isPrefix() {
      return operation.isPrefix();
    }

    @Override
    public boolean isInfix() {
      return !isPrefix();
    }

    @Override
    public boolean isPostfix() {
      return false;
    }

    @Override
    public boolean isOperandLazy() {
      return false;
    }

    @Override
    public EvaluationValue evaluate(Expression whole, Token token, EvaluationValue... operands) {
      throw new UnsupportedOperationException();
    }
  }

  private static final class AnyFunction implements FunctionDictionaryIfc, FunctionIfc {
    @Override
    public void addFunction(String name, FunctionIfc function) {
      throw new UnsupportedOperationException();
    }

    @Override
    public FunctionIfc getFunction(String name) {
      return this;
    }

    @Override
    public List<FunctionParameterDefinition> getFunctionParameterDefinitions() {
      return List.of();
    }

    @Override
    public boolean hasVarArgs() {
      return true;
    }

    @Override
    public void validatePreEvaluation(Token token, EvaluationValue... operands) {
      throw new UnsupportedOperationException();
    }

    @Override
    public EvaluationValue evaluate(Expression whole, Token token, EvaluationValue... operands) {
      throw new UnsupportedOperationException();
    }
  }
}
