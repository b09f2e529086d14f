package dtac.tactics.infer.logic;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Pattern;
import dtac.front.typed.Target;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings terms into a form without lets and matches, and works out what some facts decide in them.
 * A match becomes tests and destructors.
 */
@SuppressWarnings("ReferenceEquality") // To tell the root of a rewriting from its parts.
public record Reducer(Vocabulary words, KnownFacts known) {
  /** Lets can double a term again and again. */
  private static final int LARGEST_VALUE = 150;

  /** A value that a term has under some conditions. */
  public record Branch(List<Expr> conditions, Expr value) {}

  public Reducer assuming(List<Expr> conditions) {
    return new Reducer(words, known.with(conditions));
  }

  public Expr reduce(Expr term) {
    return reduce(term, Map.of());
  }

  /** The body of the function at the arguments; null if it has none that can be seen. */
  public @Nullable Expr unfold(Expr.Call call) {
    Expr body = words.body(call.target().member());
    return body == null || call.target().depth() != null ? null : at(call, body);
  }

  /** The definition of a constant; null if it has none that can be seen. */
  public @Nullable Expr valueOf(Expr.Field constant) {
    Target target = constant.target();
    Expr value = words.body(target.member());
    return value == null
        ? null
        : reduce(
            new Instantiation(
                    Map.of(),
                    target.receiver(),
                    words.program.instance(target.member(), target.typeArguments()))
                .apply(value));
  }

  /** A term of the function at the arguments, in which the named result is the call. */
  public Expr at(Expr.Call call, Expr term) {
    Instantiation given = Instantiation.at(words.program, call.target(), call.arguments());
    Map<Variable, Expr> values = new HashMap<>(given.values());
    Variable result = words.function(call).result();
    if (result != null) {
      values.put(result, call);
    }
    return reduce(new Instantiation(values, given.receiver(), given.types()).apply(term));
  }

  /** The values at the ends of its outermost conditionals. */
  public List<Branch> branches(Expr term) {
    if (!(term instanceof Expr.Conditional choice)) {
      return List.of(new Branch(List.of(), term));
    }
    List<Branch> all = new ArrayList<>();
    for (boolean taken : List.of(true, false)) {
      Expr test = taken ? choice.test() : words.opposite(choice.test());
      for (Branch inner : branches(taken ? choice.then() : choice.otherwise())) {
        all.add(
            new Branch(
                Stream.concat(Stream.of(test), inner.conditions.stream()).toList(), inner.value));
      }
    }
    return all;
  }

  private Expr reduce(Expr term, Map<Variable, Expr> values) {
    if (term instanceof Expr.Var use) {
      return values.getOrDefault(use.variable(), use);
    } else if (term instanceof Expr.Conditional choice) {
      return choose(
          reduce(choice.test(), values),
          inner -> inner.reduce(choice.then(), values),
          inner -> inner.reduce(choice.otherwise(), values));
    } else if (term instanceof Expr.Match match && !match.cases().isEmpty()) {
      return cases(reduce(match.source(), values), match.cases(), values);
    } else if (term instanceof Expr.Let let) {
      List<Expr> given = let.values().stream().map(each -> reduce(each, values)).toList();
      if (given.stream().allMatch(each -> words.table.size(each) <= LARGEST_VALUE)) {
        Map<Variable, Expr> more = new HashMap<>(values);
        IntStream.range(0, given.size())
            .forEach(i -> bind(let.patterns().get(i), given.get(i), more));
        return reduce(let.body(), more);
      }
    }
    return worked(
        Rewriting.rewrite(term, (part, parent) -> parent == null ? null : reduce(part, values)));
  }

  private Expr choose(Expr test, Function<Reducer, Expr> then, Function<Reducer, Expr> otherwise) {
    if (known.holds(test)) {
      return then.apply(this);
    }
    return known.fails(test)
        ? otherwise.apply(this)
        : words.terms.conditional(
            test,
            then.apply(assuming(List.of(test))),
            otherwise.apply(assuming(List.of(words.opposite(test)))));
  }

  private Expr cases(Expr source, List<Expr.Case> cases, Map<Variable, Expr> values) {
    Map<Variable, Expr> more = new HashMap<>(values);
    Expr test = bind(cases.get(0).pattern(), source, more);
    return cases.size() == 1
        ? reduce(cases.get(0).body(), more)
        : choose(
            test,
            inner -> inner.reduce(cases.get(0).body(), more),
            inner -> inner.cases(source, cases.subList(1, cases.size()), values));
  }

  /** Gives the variables of a pattern their values, and the condition under which it fits. */
  private Expr bind(Pattern pattern, Expr value, Map<Variable, Expr> values) {
    if (pattern instanceof Pattern.Bind bind) {
      values.put(bind.variable(), value);
      return Formula.TRUE;
    } else if (pattern instanceof Pattern.Value constant) {
      return Formula.equal(value, constant.value());
    } else if (pattern instanceof Pattern.Or any) {
      return Formula.or(
          any.alternatives().stream().map(each -> bind(each, value, values)).toList());
    }
    Pattern.Constructor made = (Pattern.Constructor) pattern;
    List<Formal> fields = words.fields(value, made.name());
    List<Expr> tests = new ArrayList<>(List.of(Formula.isConstructor(value, made.name())));
    for (int i = 0; i < Math.min(fields.size(), made.arguments().size()); i++) {
      tests.add(
          bind(
              made.arguments().get(i), worked(words.terms.destruct(value, fields.get(i))), values));
    }
    return Formula.and(tests.stream().filter(each -> !known.holds(each)).toList());
  }

  /** One step at the root of a term whose parts are reduced. */
  public Expr worked(Expr term) {
    if (term instanceof Expr.Destruct e) {
      return field(e);
    } else if (term instanceof Expr.Apply e && e.function() instanceof Expr.Lambda lambda) {
      Map<Variable, Expr> values = new HashMap<>();
      IntStream.range(0, e.arguments().size())
          .forEach(i -> values.put(lambda.parameters().get(i), e.arguments().get(i)));
      return reduce(lambda.body(), values);
    } else if (term instanceof Expr.Apply e && e.function() instanceof Expr.FunctionValue named) {
      return new Expr.Call(Span.NONE, e.type(), named.target(), e.arguments());
    } else if (term instanceof Expr.Binary e
        && (e.op() == BinaryOp.ADD || e.op() == BinaryOp.SUB)
        && words.terms.isInteger(e)) {
      Expr sum = words.sum(e).term(words.terms);
      return words.table.size(sum) < words.table.size(e) ? sum : e;
    } else if (term instanceof Expr.Binary e
        && e.op() == BinaryOp.GE
        && TermParts.isNumber(e.right(), 0)
        && e.left() instanceof Expr.Binary
        && words.terms.isInteger(e.left())) {
      return new Definedness(this).nonNegative(words.sum(e.left()));
    } else if (term instanceof Expr.Binary e
        && e.op() == BinaryOp.LE
        && TermParts.isNumber(e.left(), 0)
        && e.right() instanceof Expr.Binary less
        && less.op() == BinaryOp.SUB
        && less.right() instanceof Expr.IntLiteral
        && words.terms.isInteger(less)) {
      return new Definedness(this).nonNegative(words.sum(less));
    } else if (term instanceof Expr.Index e
        && e.collection() instanceof Expr.Display all
        && words.terms.isSeq(all)
        && e.indices().get(0) instanceof Expr.IntLiteral at
        && at.value().signum() >= 0
        && at.value().compareTo(BigInteger.valueOf(all.elements().size())) < 0) {
      return all.elements().get(at.value().intValue());
    }
    return term;
  }

  private Expr field(Expr.Destruct e) {
    Expr whole = known.constructed(e.receiver());
    if (whole instanceof Expr.DatatypeUpdate update) {
      int at = update.fields().indexOf(e.field());
      return at >= 0
          ? update.values().get(at)
          : field(new Expr.Destruct(Span.NONE, e.type(), update.source(), e.field()));
    } else if (whole instanceof Expr.Construct made) {
      int at =
          words.fields(made, made.constructor()).stream()
              .map(each -> each.variable().name())
              .toList()
              .indexOf(e.field());
      return at < 0 || made.arguments().get(at) instanceof Expr.DefaultArgument
          ? e
          : made.arguments().get(at);
    }
    return e;
  }
}
