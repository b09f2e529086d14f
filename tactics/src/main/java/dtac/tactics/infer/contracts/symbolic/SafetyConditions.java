package dtac.tactics.infer.contracts.symbolic;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What must hold for a term to be well-formed. */
public final class SafetyConditions {
  /**
   * One thing that must hold.
   *
   * @param guards what the term has found out by then. Like the claim, they may mention the
   *     variables that it binds
   */
  public record Condition(List<Expr> guards, Expr claim) {}

  private final Program program;
  private final Tidier tidier;
  private final TermBuilder terms;
  private final TypeRelations types;
  private final CalleeClauses callees;

  public SafetyConditions(Program program, CalleeClauses callees) {
    this.program = program;
    this.terms = new TermBuilder(program);
    this.tidier = new Tidier(terms);
    this.types = TypeRelations.of(program);
    this.callees = callees;
  }

  /** In the order in which they are checked. The term is in plain form. */
  public List<Condition> of(Expr term) {
    List<Condition> found = new ArrayList<>();
    collect(term, List.of(), found);
    return found;
  }

  private void collect(Expr term, List<Expr> guards, List<Condition> found) {
    if (term instanceof Expr.Binary both
        && Set.of(BinaryOp.AND, BinaryOp.OR, BinaryOp.IMPLIES).contains(both.op())) {
      collect(both.left(), guards, found);
      collect(
          both.right(),
          plus(guards, both.op() == BinaryOp.OR ? tidier.negation(both.left()) : both.left()),
          found);
    } else if (term instanceof Expr.Conditional choice) {
      collect(choice.test(), guards, found);
      collect(choice.then(), plus(guards, choice.test()), found);
      collect(choice.otherwise(), plus(guards, tidier.negation(choice.test())), found);
    } else if (term instanceof Expr.Quantifier quantifier) {
      collect(Formula.matrix(quantifier), guards, found);
    } else if (term instanceof Expr.Let let) {
      Map<Variable, Expr> values = new HashMap<>();
      for (int i = 0; i < let.values().size(); i++) {
        collect(let.values().get(i), guards, found);
        values.putAll(PatternFit.of(let.patterns().get(i), let.values().get(i), terms).bindings());
      }
      // A value that is copied into each use could grow without end.
      values.values().removeIf(value -> Tidier.size(value) > SymbolicRun.LARGEST_VALUE);
      collect(Instantiation.substitute(let.body(), values), guards, found);
    } else if (term instanceof Expr.Match match) {
      cases(match, guards, found);
    } else if (term instanceof Expr.Old old) {
      of(old.operand())
          .forEach(
              inner ->
                  found.add(
                      new Condition(
                          plus(
                              guards,
                              Formula.and(inner.guards().stream().map(this::earlier).toList())),
                          earlier(inner.claim()))));
    } else if (TermParts.binders(term).isEmpty()) {
      Walker.children(term).forEach(child -> collect(child, guards, found));
      own(term)
          .forEach(
              claim ->
                  Tidier.atoms(tidier.tidy(claim))
                      .forEach(atom -> found.add(new Condition(guards, atom))));
    }
  }

  private void cases(Expr.Match match, List<Expr> guards, List<Condition> found) {
    collect(match.source(), guards, found);
    List<Expr> misses = new ArrayList<>();
    for (Expr.Case each : match.cases()) {
      PatternFit fit = PatternFit.of(each.pattern(), match.source(), terms);
      Expr test = Formula.and(fit.tests());
      collect(
          Instantiation.substitute(each.body(), fit.bindings()),
          plus(guards, fit.tests().isEmpty() ? Formula.and(misses) : test),
          found);
      misses.add(tidier.negation(test));
    }
    exhaustion(match.source(), match.cases().stream().map(Expr.Case::pattern).toList())
        .forEach(claim -> found.add(new Condition(guards, claim)));
  }

  /** That one of the patterns fits; nothing if they name all constructors or end in a variable. */
  List<Expr> exhaustion(Expr source, List<Pattern> patterns) {
    List<Expr> tests =
        patterns.stream()
            .map(each -> Formula.and(PatternFit.of(each, source, terms).tests()))
            .toList();
    List<TypeDecl.Constructor> all = terms.constructors(source);
    return tests.contains(Formula.TRUE)
            || (!all.isEmpty()
                && all.stream()
                    .allMatch(each -> tests.contains(Formula.isConstructor(source, each.name()))))
        ? List.of()
        : List.of(Formula.or(tests));
  }

  private Expr earlier(Expr term) {
    return new PathValues(program, tidier, Map.of(), null, HeapState.INITIAL, HeapState.INITIAL)
                .of(term)
            instanceof Expr.Old
        ? Formula.old(term)
        : Tidier.mapChildren(term, this::earlier);
  }

  private static List<Expr> plus(List<Expr> guards, Expr more) {
    return Stream.concat(guards.stream(), Tidier.atoms(more).stream()).toList();
  }

  /** What the outermost form needs. */
  private List<Expr> own(Expr term) {
    if (term instanceof Expr.Field field) {
      return nonNull(field.target().receiver());
    } else if (term instanceof Expr.ArrayLength length) {
      return nonNull(length.array());
    } else if (term instanceof Expr.Index element) {
      return inRange(element.collection(), element.indices());
    } else if (term instanceof Expr.Update update && terms.isSeq(update)) {
      return inRange(update.collection(), List.of(update.index()));
    } else if (term instanceof Expr.Slice slice) {
      List<Expr> marks =
          Stream.of(Formula.ZERO, slice.from(), slice.to(), terms.size(slice.collection()))
              .filter(Objects::nonNull)
              .toList();
      List<Expr> claims = new ArrayList<>(nonNull(slice.collection()));
      IntStream.range(1, marks.size())
          .forEach(i -> claims.add(Formula.atMost(marks.get(i - 1), marks.get(i))));
      return claims;
    } else if (term instanceof Expr.Binary both
        && (both.op() == BinaryOp.DIV || both.op() == BinaryOp.MOD)) {
      return List.of(
          Formula.unequal(
              both.right(),
              terms.base(both) == Type.Basic.REAL
                  ? new Expr.RealLiteral(Span.NONE, Type.Basic.REAL, BigDecimal.ZERO)
                  : Formula.ZERO));
    } else if (term instanceof Expr.Destruct field) {
      return having(field.receiver(), List.of(field.field()));
    } else if (term instanceof Expr.DatatypeUpdate update) {
      return having(update.source(), update.fields());
    } else if (term instanceof Expr.Convert cast && terms.isInteger(cast.operand())) {
      return membership(cast.operand(), cast.type());
    } else if (term instanceof Expr.Binary both
        && TypeRelations.isNamed(both.type(), Type.Named.Kind.NEWTYPE)
        && terms.isInteger(both)) {
      return membership(
          terms.operation(widened(both.left()), both.op(), widened(both.right())), both.type());
    } else if (term instanceof Expr.Apply call
        && terms.base(call.function()) instanceof Type.Arrow
        && !(call.function().type() instanceof Type.Arrow arrow
            && arrow.kind() == Type.Arrow.Kind.TOTAL)) {
      return List.of(
          new Expr.Builtin(
              Span.NONE,
              Type.Basic.BOOL,
              Expr.BuiltinMember.REQUIRES,
              call.function(),
              call.arguments()));
    }
    return term instanceof Expr.Call call ? ofCall(call.target(), call.arguments()) : List.of();
  }

  private static Expr widened(Expr number) {
    return number instanceof Expr.IntLiteral literal
        ? Formula.number(literal.value())
        : Formula.converted(number, Type.Basic.INT);
  }

  /** The preconditions of a call, and that its arguments have the parameters' types. */
  List<Expr> ofCall(Target target, List<Expr> arguments) {
    if (!(program.member(target.member()) instanceof Member.Callable callee)) {
      return List.of();
    }
    List<Expr> claims = new ArrayList<>(nonNull(target.receiver()));
    Instantiation actual = Instantiation.at(program, target, arguments);
    for (Formal formal : callee.parameters()) {
      claims.addAll(
          membership(
              actual.apply(Formula.use(formal.variable())),
              formal.variable().type().substitute(actual.types())));
    }
    callee
        .contract()
        .requires()
        .forEach(clause -> claims.add(actual.apply(Rewriting.plain(clause.condition()))));
    callees.requires(callee.id()).forEach(clause -> claims.add(actual.apply(clause)));
    return claims;
  }

  private List<Expr> inRange(Expr collection, List<Expr> indices) {
    List<Expr> claims = new ArrayList<>(nonNull(collection));
    if (terms.base(collection) instanceof Type.MapOf) {
      claims.add(Formula.in(indices.get(0), collection));
    } else if (!terms.is(Type.Collection.Kind.MULTISET, collection)) {
      for (int i = 0; i < indices.size(); i++) {
        Expr index = indices.get(i);
        claims.add(
            Formula.within(
                Formula.ZERO,
                types.shape(index.type()) == Type.Basic.INT ? index : widened(index),
                terms.size(collection, i)));
      }
    }
    return claims;
  }

  private List<Expr> having(Expr value, List<String> fields) {
    List<TypeDecl.Constructor> all = terms.constructors(value);
    List<Expr> tests =
        all.stream()
            .filter(
                each ->
                    each.fields().stream()
                        .map(field -> field.variable().name())
                        .toList()
                        .containsAll(fields))
            .map(each -> Formula.isConstructor(value, each.name()))
            .toList();
    return tests.size() == all.size() ? List.of() : List.of(Formula.or(tests));
  }

  /** That it is not null, if its type does not say so. */
  public static List<Expr> nonNull(@Nullable Expr object) {
    return object != null && TypeRelations.isNullable(object.type())
        ? List.of(Formula.opposite(Formula.isNull(object)))
        : List.of();
  }

  /** What a value needs to be of a type. */
  List<Expr> membership(Expr value, Type type) {
    if (types.isSubtype(value.type(), type)) {
      return List.of();
    } else if (type == Type.Basic.NAT) {
      return List.of(Formula.atMost(Formula.ZERO, value));
    } else if (type instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.Constrained subset) {
      Map<Type.Parameter, Type> instance = program.instance(named.id(), named.arguments());
      List<Expr> claims =
          new ArrayList<>(membership(value, subset.variable().type().substitute(instance)));
      if (subset.constraint() != null) {
        claims.add(
            new Instantiation(Map.of(subset.variable(), value), null, instance)
                .apply(Rewriting.plain(subset.constraint())));
      }
      return claims;
    }
    return TypeRelations.isReference(type) && !TypeRelations.isNullable(type)
        ? nonNull(value)
        : List.of();
  }
}
