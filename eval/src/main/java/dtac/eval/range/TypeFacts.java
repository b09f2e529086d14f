package dtac.eval.range;

import dtac.eval.types.TypeModel;
import dtac.front.analysis.bounds.Conjuncts;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the type of a variable says of it, as facts. */
public final class TypeFacts {
  private TypeFacts() {}

  public static List<Conjuncts.Fact> of(Variable variable, TypeModel types) {
    Expr use = Formula.use(variable);
    List<Expr> facts = new ArrayList<>();
    for (Type type = variable.type(); type != null; type = types.relations.definition(type)) {
      if (type == Type.Basic.NAT) {
        facts.add(Formula.atMost(Formula.ZERO, use));
      } else if (type == Type.Basic.CHAR) {
        facts.add(Formula.within(Formula.ZERO, use, Formula.number(Character.MAX_CODE_POINT + 1L)));
      } else if (type instanceof Type.BitVector bits) {
        facts.add(
            Formula.within(
                Formula.ZERO, use, Formula.number(BigInteger.ONE.shiftLeft(bits.width()))));
      } else if (type instanceof Type.Named named
          && types.program.type(named.id()) instanceof TypeDecl.Constrained declared
          && declared.constraint() != null) {
        facts.add(
            new Instantiation(
                    Map.of(declared.variable(), use),
                    null,
                    types.program.instance(named.id(), named.arguments()))
                .apply(declared.constraint()));
      }
    }
    return facts.stream().flatMap(fact -> Conjuncts.of(fact, true).stream()).toList();
  }
}
