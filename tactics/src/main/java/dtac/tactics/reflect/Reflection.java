package dtac.tactics.reflect;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Parameter;
import dtac.front.term.Formula;
import dtac.front.term.TermMatcher;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.tactics.attempt.Env;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Trees;
import dtac.tactics.language.Condition;
import dtac.tactics.language.Fragment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions on code that need types. Each looks at the place of the last match. */
public record Reflection(Env env) {

  public Code type(Code term) {
    ProofPoint point = new ProofPoint(env, term);
    return new Code(
        List.of(parameters(List.of("x: " + point.text(point.term().type()))).get(0).type()), null);
  }

  private static List<Parameter> parameters(List<String> declarations) {
    Decl.Method holder =
        (Decl.Method)
            Trees.require("lemma L(" + String.join(", ", declarations) + ")", Fragment.Kind.MEMBERS)
                .get(0);
    return requireNonNull(holder.signature().parameters()).list();
  }

  public boolean isOfKind(Code term, Condition.Property kind) {
    ProofPoint point = new ProofPoint(env, term);
    Type base = point.terms.base(point.term());
    return switch (kind) {
      case NUMBER -> base == Type.Basic.INT;
      case SEQUENCE -> TypeRelations.isCollection(base, Type.Collection.Kind.SEQ);
      case SET ->
          TypeRelations.isCollection(base, Type.Collection.Kind.SET)
              || TypeRelations.isCollection(base, Type.Collection.Kind.ISET);
      case MULTISET -> TypeRelations.isCollection(base, Type.Collection.Kind.MULTISET);
      case MAP -> base instanceof Type.MapOf;
      default -> !point.terms.constructors(point.term()).isEmpty();
    };
  }

  public boolean isOpaque(Code call) {
    ProofPoint point = new ProofPoint(env, call);
    return point.term() instanceof Expr.Call use
        && ((Member.Function) point.program.member(use.target().member())).opaque();
  }

  /** A pattern for each constructor, whose variables are named after its fields. */
  public Code constructors(Code term) {
    ProofPoint point = new ProofPoint(env, term);
    Set<String> taken = point.variables.stream().map(Variable::name).collect(Collectors.toSet());
    List<String> patterns = new ArrayList<>();
    for (TypeDecl.Constructor constructor : constructorsOf(point, term)) {
      Set<String> used = new HashSet<>(taken);
      List<String> names = new ArrayList<>();
      for (Formal field : constructor.fields()) {
        String name =
            Character.isLetter(field.variable().name().charAt(0))
                ? field.variable().name()
                : "x" + names.size();
        while (!used.add(name) || point.names().meaning(List.of(name), false) != null) {
          name += "'";
        }
        names.add(name);
      }
      boolean isTuple = constructor.name().equals(Tuples.CONSTRUCTOR);
      patterns.add(
          (isTuple ? "" : constructor.name())
              + (names.isEmpty() && !isTuple ? "" : "(" + String.join(", ", names) + ")"));
    }
    return Code.of(patterns.stream().map(Trees::expression).toList());
  }

  private static List<TypeDecl.Constructor> constructorsOf(ProofPoint point, Code term) {
    List<TypeDecl.Constructor> all = point.terms.constructors(point.term());
    if (all.isEmpty()) {
      throw new Inapplicable(
          "`" + term + "` is of type " + point.term().type() + ", which is no datatype");
    }
    return all;
  }

  /** The named fields of a datatype value or an object. */
  public Code fields(Code term) {
    ProofPoint point = new ProofPoint(env, term);
    return point.code(
        Stream.concat(
                point.terms.fields(point.term()).stream(),
                point.terms.constructors(point.term()).stream()
                    .flatMap(each -> each.fields().stream())
                    .filter(field -> !field.variable().name().startsWith("#"))
                    .map(field -> point.terms.destruct(point.term(), field)))
            .toList());
  }

  public Code bound() {
    ProofPoint point = new ProofPoint(env);
    return point.code(point.around.bound.stream().map(Formula::use).toList());
  }

  public Code variables() {
    ProofPoint point = new ProofPoint(env);
    return declared(point, point.variables);
  }

  /**
   * The variables in scope that some formulas use, and then those of their outermost {@code
   * forall}.
   */
  public Code variables(Code formulas) {
    ProofPoint point = new ProofPoint(env, formulas);
    List<Variable> all =
        new ArrayList<>(
            point.variables.stream()
                .filter(variable -> point.given.stream().anyMatch(each -> uses(each, variable)))
                .toList());
    point.given.forEach(each -> all.addAll(Sequent.of(each).variables));
    return declared(point, all);
  }

  private static boolean uses(Expr term, Variable variable) {
    return TermParts.free(term).stream()
        .anyMatch(each -> each.index() == variable.index() && each.name().equals(variable.name()));
  }

  private static Code declared(ProofPoint point, List<Variable> variables) {
    return Code.of(
        parameters(
            variables.stream()
                .filter(each -> !each.name().startsWith("_") && !each.name().contains("#"))
                .map(each -> each.name() + ": " + point.text(each.type()))
                .toList()));
  }

  /** A formula as a lemma would state it. */
  private record Sequent(List<Variable> variables, List<Expr> premises, Expr conclusion) {
    static Sequent of(Expr formula) {
      List<Variable> variables = new ArrayList<>();
      List<Expr> premises = new ArrayList<>();
      Expr rest = formula;
      while (rest instanceof Expr.Quantifier all && all.universal()) {
        variables.addAll(all.variables());
        rest = Formula.matrix(all);
      }
      while (rest instanceof Expr.Binary e && e.op() == BinaryOp.IMPLIES) {
        premises.addAll(TermParts.conjuncts(e.left()));
        rest = e.right();
      }
      return new Sequent(variables, premises, rest);
    }
  }

  public Code premises(Code formula) {
    ProofPoint point = new ProofPoint(env, formula);
    return point.code(Sequent.of(point.term()).premises);
  }

  public Code conclusion(Code formula) {
    ProofPoint point = new ProofPoint(env, formula);
    return point.code(List.of(Sequent.of(point.term()).conclusion));
  }

  public Code claims() {
    ProofPoint point = new ProofPoint(env);
    return point.code(point.claims.stream().filter(point.terms::isTruth).toList());
  }

  /**
   * All that hold here, or those that a lemma can require and that share variables with some code,
   * however indirectly.
   */
  public Code hypotheses(@Nullable Code about) {
    ProofPoint point = about == null ? new ProofPoint(env) : new ProofPoint(env, about);
    if (about == null) {
      return point.code(point.facts);
    }
    List<Expr> facts =
        Stream.concat(point.around.cases.stream(), point.facts.stream())
            .filter(
                each ->
                    !TermParts.has(each, Expr.Old.class)
                        && !TermParts.has(each, Expr.Fresh.class)
                        && !TermParts.has(each, Expr.Unchanged.class))
            .toList();
    Set<Integer> relevant = new HashSet<>();
    point.given.forEach(each -> relevant.addAll(Mentions.variables(each)));
    Predicate<Expr> isRelevant = fact -> !Collections.disjoint(Mentions.variables(fact), relevant);
    for (int before = -1; before < relevant.size(); ) {
      before = relevant.size();
      facts.stream()
          .filter(isRelevant)
          .toList()
          .forEach(each -> relevant.addAll(Mentions.variables(each)));
    }
    return point.code(facts.stream().filter(isRelevant).toList());
  }

  /**
   * The terms of the claims that can be written here: all but formulas, or the calls of one
   * function.
   */
  public Code terms(@Nullable Code function) {
    ProofPoint point = new ProofPoint(env);
    String name =
        function == null
            ? ""
            : function.toString().substring(function.toString().lastIndexOf('.') + 1);
    List<Expr> all =
        TermParts.closed(
            Stream.concat(
                    point.claims.stream(), function == null ? point.facts.stream() : Stream.empty())
                .toList(),
            Expr.class);
    return point.code(
        all.stream()
            .filter(
                each ->
                    function == null
                        ? !point.terms.isTruth(each)
                        : each instanceof Expr.Call call
                            && call.target().member().name().equals(name))
            .toList());
  }

  public Code unfold(Code call) {
    ProofPoint point = new ProofPoint(env, call);
    return point.code(List.of(unfolded(point, call)));
  }

  /** A formula with the predicates that are its conjuncts, or its consequent's, unfolded once. */
  public Code opened(Code formula) {
    ProofPoint point = new ProofPoint(env, formula);
    return point.code(List.of(opened(point.term(), new Simplifier(point))));
  }

  private static Expr opened(Expr formula, Simplifier simplifier) {
    if (formula instanceof Expr.Binary e
        && (e.op() == BinaryOp.AND || e.op() == BinaryOp.IMPLIES)
        && TermParts.links(e).isEmpty()) {
      return Formula.relation(
          e.op() == BinaryOp.AND ? opened(e.left(), simplifier) : e.left(),
          e.op(),
          opened(e.right(), simplifier));
    }
    return formula instanceof Expr.Call call
        ? Objects.requireNonNullElse(simplifier.unfold(call), formula)
        : formula;
  }

  private static Expr unfolded(ProofPoint point, Code call) {
    Expr body = point.term() instanceof Expr.Call use ? new Simplifier(point).unfold(use) : null;
    if (body == null) {
      throw new Inapplicable("`" + call + "` is no call of a function whose body can be seen");
    }
    return body;
  }

  /**
   * What a call looks at next: the test of its {@code if}, or the value of its {@code match}. None
   * once the facts have decided all.
   */
  public Code subject(Code call) {
    ProofPoint point = new ProofPoint(env, call);
    Expr body = unfolded(point, call);
    Expr subject =
        body instanceof Expr.Conditional choice
            ? choice.test()
            : body instanceof Expr.Match match
                    && match.cases().get(0).pattern() instanceof Pattern.Constructor
                    && point.around.cases.stream()
                        .noneMatch(each -> TermMatcher.same(each.left(), match.source()))
                ? match.source()
                : null;
    return point.code(Stream.ofNullable(subject).toList());
  }

  public Code recursiveCalls(Code call) {
    ProofPoint point = new ProofPoint(env, call);
    return point.code(
        TermParts.closed(List.of(unfolded(point, call)), Expr.Call.class).stream()
            .filter(
                each -> each.target().member().equals(((Expr.Call) point.term()).target().member()))
            .toList());
  }
}
