package dtac.eval.input;

import dtac.eval.stop.Undecided;
import dtac.eval.types.TypeModel;
import dtac.eval.value.IntValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.front.analysis.Walker;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The constants of a member and of what it uses. Faults gather around them. */
public record Landmarks(
    List<IntValue> numbers,
    List<IntValue> characters,
    List<RealValue> reals,
    List<SeqValue> strings) {
  private static final int MOST_DECLARATIONS = 40;
  private static final int LONGEST_STRING = 40;

  public static Landmarks of(Id member, TypeModel types) {
    Set<IntValue> numbers = new LinkedHashSet<>();
    Set<IntValue> characters = new LinkedHashSet<>();
    Set<RealValue> reals = new LinkedHashSet<>();
    List<SeqValue> strings = new ArrayList<>();
    List<Id> reached = new ArrayList<>(List.of(member));
    Walker collector =
        new Walker() {
          @Override
          public void expr(Expr e) {
            try {
              note(e);
            } catch (Undecided tooLarge) {
              return;
            }
            super.expr(e);
          }

          private void note(Expr e) {
            if (e instanceof Expr.IntLiteral literal) {
              (types.base(e.type()) == Type.Basic.CHAR ? characters : numbers)
                  .add(IntValue.of(literal.value()));
            } else if (e instanceof Expr.RealLiteral literal) {
              reals.add(RealValue.of(literal.value()));
            } else if (e instanceof Expr.StringLiteral literal
                && literal.value().length() <= LONGEST_STRING) {
              strings.add(types.string(literal.value()));
              types
                  .string(literal.value())
                  .elements()
                  .forEach(each -> characters.add((IntValue) each));
            }
          }

          @Override
          public void stmt(Stmt s) {
            if (!(s instanceof Stmt.Print)) {
              super.stmt(s);
            }
          }

          @Override
          public void target(Target target) {
            reach(target.member());
            super.target(target);
          }

          @Override
          public void variable(Variable variable) {
            reach(variable.type());
          }

          private void reach(Type type) {
            if (type instanceof Type.Named named && !named.id().isBuiltIn()) {
              reach(named.id());
            }
            type.arguments().forEach(this::reach);
          }

          private void reach(Id id) {
            if (reached.size() < MOST_DECLARATIONS && !reached.contains(id)) {
              reached.add(id);
            }
          }
        };
    for (int i = 0; i < reached.size(); i++) {
      collector.declaration(types.program.declaration(reached.get(i)));
    }
    return new Landmarks(
        List.copyOf(numbers), List.copyOf(characters), List.copyOf(reals), List.copyOf(strings));
  }
}
