package dtac.tactics.infer.logic;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The conditions under which a term is well-formed, as far as its outermost binders. */
public record Definedness(Reducer reducer) {
  /** Each is well-formed if those before it hold. */
  public List<Expr> of(Expr term) {
    List<Expr> found = new ArrayList<>();
    if (term instanceof Expr.Binary e
        && List.of(BinaryOp.AND, BinaryOp.IMPLIES, BinaryOp.OR).contains(e.op())) {
      found.addAll(of(e.left()));
      found.addAll(under(e.op() == BinaryOp.OR ? words().opposite(e.left()) : e.left(), e.right()));
    } else if (term instanceof Expr.Conditional e) {
      found.addAll(of(e.test()));
      found.addAll(under(e.test(), e.then()));
      found.addAll(under(words().opposite(e.test()), e.otherwise()));
    } else if (!(term instanceof Expr.Old) && TermParts.binders(term).isEmpty()) {
      words().table.parts(term).forEach(part -> found.addAll(of(part)));
      found.addAll(own(term));
    }
    return found;
  }

  private Vocabulary words() {
    return reducer.words();
  }

  private List<Expr> under(Expr condition, Expr term) {
    List<Expr> inner = of(term);
    List<Expr> open =
        inner.isEmpty() ? inner : reducer.known().with(List.of(condition)).remaining(inner);
    return open == null
        ? List.of(words().opposite(condition))
        : open.isEmpty() ? open : List.of(Formula.implies(condition, Formula.and(open)));
  }

  private List<Expr> own(Expr term) {
    TermBuilder terms = words().terms;
    if (term instanceof Expr.Index e && e.indices().size() == 1) {
      return terms.base(e.collection()) instanceof Type.MapOf
          ? List.of(Formula.in(e.indices().get(0), e.collection()))
          : position(e.collection(), e.indices().get(0));
    } else if (term instanceof Expr.Update e) {
      return position(e.collection(), e.index());
    } else if (term instanceof Expr.Slice e) {
      LinearSum from = e.from() == null ? LinearSum.ZERO : words().sum(e.from());
      LinearSum length = words().length(e.collection());
      LinearSum to = e.to() == null ? length : words().sum(e.to());
      return List.of(nonNegative(from), nonNegative(to.minus(from)), nonNegative(length.minus(to)));
    } else if (term instanceof Expr.Binary e
        && (e.op() == BinaryOp.DIV || e.op() == BinaryOp.MOD)
        && terms.isInteger(e)) {
      return List.of(Formula.unequal(e.right(), Formula.ZERO));
    } else if (term instanceof Expr.Destruct e) {
      return List.of(
          Formula.or(
              terms.constructors(e.receiver()).stream()
                  .filter(
                      each ->
                          each.fields().stream()
                              .anyMatch(field -> field.variable().name().equals(e.field())))
                  .map(each -> Formula.isConstructor(e.receiver(), each.name()))
                  .toList()));
    } else if (term instanceof Expr.Field e && e.target().receiver() != null) {
      return nonNull(e.target().receiver());
    } else if (term instanceof Expr.Call e) {
      Member.Function function = words().function(e);
      List<Expr> found =
          new ArrayList<>(
              e.target().receiver() == null ? List.of() : nonNull(e.target().receiver()));
      IntStream.range(0, e.arguments().size())
          .forEach(
              i ->
                  found.addAll(
                      membership(
                          e.arguments().get(i), function.parameters().get(i).variable().type())));
      Vocabulary.conjuncts(function.contract().requires())
          .forEach(each -> found.add(reducer.at(e, each)));
      return found;
    }
    return List.of();
  }

  private static List<Expr> nonNull(Expr object) {
    return TypeRelations.isNullable(object.type())
        ? List.of(Formula.opposite(Formula.isNull(object)))
        : List.of();
  }

  private List<Expr> position(Expr collection, Expr index) {
    return (words().terms.isSeq(collection) || words().terms.isArray(collection))
            && words().terms.isInteger(index)
        ? List.of(
            nonNegative(words().sum(index)),
            nonNegative(words().length(collection).minus(words().sum(index)).plus(-1)))
        : List.of();
  }

  /** What a value needs to have a subset type. */
  public List<Expr> membership(Expr value, Type type) {
    if (value instanceof Expr.DefaultArgument
        || (!(value instanceof Expr.Binary) && words().types.isSubtype(value.type(), type))) {
      return List.of();
    }
    return constraints(value, type);
  }

  /** What a subset type says of a value. */
  public List<Expr> constraints(Expr value, Type type) {
    if (type == Type.Basic.NAT) {
      return List.of(nonNegative(words().sum(value)));
    } else if (TypeRelations.isReference(type)) {
      return TypeRelations.isNullable(type) ? List.of() : nonNull(value);
    }
    if (type instanceof Type.Named named
        && named.kind() == Type.Named.Kind.SUBSET
        && named.arguments().isEmpty()
        && words().program.type(named.id()) instanceof TypeDecl.Constrained subset
        && subset.constraint() != null) {
      return Stream.concat(
              membership(value, subset.variable().type()).stream(),
              Stream.of(
                  reducer.reduce(
                      Instantiation.substitute(
                          Rewriting.plain(subset.constraint()), Map.of(subset.variable(), value)))))
          .toList();
    }
    return List.of();
  }

  /** {@code 0 <= sum} as a person would write it: {@code n > 0}, or {@code i < |s|}. */
  public Expr nonNegative(LinearSum sum) {
    Map<Integer, LinearSum.Summand> taken = new LinkedHashMap<>(sum.summands());
    taken.values().removeIf(each -> each.factor().signum() > 0);
    boolean isStrict = sum.constant().equals(BigInteger.ONE.negate());
    if (sum.summands().isEmpty()) {
      return sum.constant().signum() >= 0 ? Formula.TRUE : Formula.FALSE;
    }
    LinearSum low =
        new LinearSum(taken, isStrict ? BigInteger.ZERO : sum.constant().min(BigInteger.ZERO))
            .negated();
    Expr high = sum.plus(isStrict ? 1 : 0).plus(low).term(words().terms);
    return taken.isEmpty()
        ? Formula.relation(high, isStrict ? BinaryOp.GT : BinaryOp.GE, low.term(words().terms))
        : Formula.relation(low.term(words().terms), isStrict ? BinaryOp.LT : BinaryOp.LE, high);
  }
}
