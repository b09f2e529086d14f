package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;

import dtac.front.analysis.Walker;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.operators.PatternTests;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Pattern;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;

/** Checks the taking apart of datatype values: matches, lets, destructors and updates. */
public final class PatternChecks {
  private final Prelude prelude;
  private final Types types;
  private final Ghosts ghosts;
  private final ExpressionChecker checker;
  private final PatternTests patternTests;
  private final CodeBuilder code;
  private final TypeChecks typeChecks;

  public PatternChecks(
      Prelude prelude,
      Ghosts ghosts,
      ExpressionChecker checker,
      PatternTests patternTests,
      CodeBuilder code,
      TypeChecks typeChecks) {
    this.prelude = prelude;
    this.types = prelude.types;
    this.ghosts = ghosts;
    this.checker = checker;
    this.patternTests = patternTests;
    this.code = code;
    this.typeChecks = typeChecks;
  }

  /** Checks a match expression's source and that some case applies, and gives the source. */
  public Term source(Expr.Match e, CheckScope scope) {
    return source(
        e.source(),
        e.cases().stream().map(Expr.Case::pattern).toList(),
        e.span(),
        "expression",
        scope);
  }

  public Term source(Expr e, List<Pattern> patterns, Span place, String form, CheckScope scope) {
    Term source = code.named(checker.evaluate(e, scope));
    patterns.forEach(pattern -> literals(pattern, scope));
    List<Term> cases = new ArrayList<>();
    patterns.forEach(
        pattern -> cases.add(code.known(patternTests.matches(pattern, source, scope.env()))));
    Type type = scope.env().type(e);
    String missing = "not all possibilities for selector of type " + type + " have been covered";
    if (types.isDatatype(type)) {
      Datatypes datatypes = prelude.datatypes(type);
      List<TypeDecl.Constructor> open =
          datatypes.constructors().stream()
              .filter(
                  constructor ->
                      patterns.stream().noneMatch(pattern -> covers(pattern, constructor)))
              .toList();
      if (open.isEmpty()) {
        code.assume(datatypes.hasManyConstructors() ? TRUE : datatypes.hasConstructor(source));
        return source;
      }
      code.assume(datatypes.hasSomeConstructor(source));
      List<Formal> fields = open.get(0).fields();
      missing =
          open.get(0).name()
              + (fields.isEmpty()
                  ? ""
                  : "(" + String.join(", ", Collections.nCopies(fields.size(), "_")) + ")");
    }
    code.check(or(cases), Obligations.about(e, place, ObligationKind.MISSING_CASE, form, missing));
    return source;
  }

  /** Chooses the first pattern that matches, and emits the branch with its position. */
  public void branch(List<Pattern> patterns, Term source, CheckScope scope, IntConsumer branch) {
    List<Runnable> branches = new ArrayList<>();
    for (Term chosen : patternTests.choices(patterns, source, scope.env())) {
      int position = branches.size();
      branches.add(code.assuming(chosen, () -> branch.accept(position)));
    }
    code.choice(branches);
  }

  /** A literal in a pattern is a value of its type like any other. */
  private void literals(Pattern pattern, CheckScope scope) {
    new Walker() {
      @Override
      public void expr(Expr e) {
        checker.check(e, scope);
      }
    }.pattern(pattern);
  }

  private static boolean covers(Pattern pattern, TypeDecl.Constructor constructor) {
    if (pattern instanceof Pattern.Or choice) {
      return choice.alternatives().stream()
          .anyMatch(alternative -> covers(alternative, constructor));
    }
    return pattern instanceof Pattern.Bind
        || (pattern instanceof Pattern.Constructor made
            && made.name().equals(constructor.name())
            && made.arguments().stream().allMatch(Pattern.Bind.class::isInstance));
  }

  /**
   * Checks that the variables of a pattern that matches get values of their types, and gives those.
   */
  public List<PatternTests.Part> parts(Pattern pattern, Term value, Type type, CheckScope scope) {
    List<PatternTests.Part> parts = patternTests.parts(pattern, value, type, scope.env());
    parts.forEach(
        part ->
            typeChecks.conform(
                null,
                part.variable().span(),
                part.value(),
                part.type(),
                scope.env().type(part.variable().type())));
    return parts;
  }

  public CheckScope bind(Pattern pattern, Term value, Type type, CheckScope scope) {
    Environment env = scope.env();
    for (PatternTests.Part part : parts(pattern, value, type, scope)) {
      env = env.bind(part.variable(), part.value());
    }
    return scope.in(env);
  }

  /** Checks a let's values against its patterns, and gives the scope of its body. */
  public CheckScope let(Expr.Let e, CheckScope scope) {
    CheckScope inner = scope;
    for (int i = 0; i < e.patterns().size(); i++) {
      Expr source = e.values().get(i);
      if (e.patterns().get(i) instanceof Pattern.Bind bind) {
        inner =
            inner.in(
                inner
                    .env()
                    .bind(
                        bind.variable(),
                        code.snapshot(
                            checker.evaluate(
                                source, scope.env().type(bind.variable().type()), scope))));
      } else {
        inner =
            bind(
                e.patterns().get(i),
                shaped(e.patterns().get(i), source, scope),
                scope.env().type(source),
                inner);
      }
    }
    return inner;
  }

  /** Checks that a value has the shape of the only pattern that it meets, and gives the value. */
  public Term shaped(Pattern pattern, Expr source, CheckScope scope) {
    Term value = code.named(checker.evaluate(source, scope));
    String name = pattern instanceof Pattern.Constructor made ? made.name() : pattern.span().text();
    code.check(
        patternTests.matches(pattern, value, scope.env()),
        Obligations.about(source, pattern.span(), ObligationKind.PATTERN_SHAPE, name));
    return value;
  }

  void destruct(Expr.Destruct e, CheckScope scope) {
    checker.check(e.receiver(), scope);
    List<TypeDecl.Constructor> owners =
        prelude.datatypes(scope.env().type(e.receiver())).constructorsWith(List.of(e.field()));
    madeBy(
        e.receiver(),
        owners,
        Obligations.about(
            e, e.span(), ObligationKind.DESTRUCTOR, e.field(), Obligations.names(owners)),
        scope);
    notGhostVariant(e, e.receiver(), List.of(e.field()), "destructor '" + e.field() + "'", scope);
  }

  void update(Expr.DatatypeUpdate e, CheckScope scope) {
    Type type = types.base(scope.env().type(e));
    checker.evaluate(e.source(), type, scope);
    List<TypeDecl.Constructor> owners = prelude.datatypes(type).constructorsWith(e.fields());
    madeBy(
        e.source(),
        owners,
        Obligations.about(e, e.span(), ObligationKind.UPDATE_SOURCE, Obligations.names(owners)),
        scope);
    notGhostVariant(
        e, e.source(), e.fields(), "update of '" + String.join("' and '", e.fields()) + "'", scope);
    e.values().forEach(value -> checker.check(value, scope));
    typeChecks.fields(type, owners.get(0), e.fields(), e.values(), scope);
    typeChecks.result(e, scope);
  }

  private void madeBy(
      Expr e, List<TypeDecl.Constructor> constructors, Obligation obligation, CheckScope scope) {
    if (constructors.size() < prelude.datatypes(scope.env().type(e)).constructors().size()) {
      code.check(isOneOf(e, constructors, scope), obligation);
    }
  }

  /** Compiled code cannot look at a value that a ghost constructor with these fields made. */
  void notGhostVariant(Expr use, Expr e, List<String> fields, String operation, CheckScope scope) {
    Type type = scope.env().type(e);
    if (!types.isDatatype(type)) {
      return;
    }
    List<TypeDecl.Constructor> variants =
        prelude.datatypes(type).constructorsWith(fields).stream()
            .filter(TypeDecl.Constructor::ghost)
            .toList();
    if (!variants.isEmpty() && ghosts.isCompiled(use)) {
      code.check(
          not(isOneOf(e, variants, scope)),
          Obligations.about(
              use,
              use.span(),
              ObligationKind.GHOST_VARIANT,
              operation,
              Obligations.names(variants)));
    }
  }

  private Term isOneOf(Expr e, List<TypeDecl.Constructor> constructors, CheckScope scope) {
    Term value = checker.value(e, scope);
    Datatypes datatypes = prelude.datatypes(scope.env().type(e));
    return or(
        constructors.stream().map(constructor -> datatypes.is(constructor.name(), value)).toList());
  }
}
