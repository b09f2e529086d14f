package dtac.mapping;

import dtac.front.lower.check.directives.Selectors;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.obligation.Premise;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.ivl.Term;
import dtac.ivl.Unit;
import dtac.mapping.claim.Enclosing;
import dtac.mapping.prove.Cores;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.Task;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the proofs of a program's verified members did not need. Each finding is certain, but one
 * may be missed: the solver's account of what it used need not be the smallest.
 *
 * @param contradictions claims that hold only because no run reaches them
 * @param redundancies preconditions, assumptions and assertions with proofs that can go
 * @param unjudged members whose proof was not found again in the form that tells
 */
public record Suspicions(
    List<Diagnostic> contradictions, List<Diagnostic> redundancies, List<Id> unjudged) {
  /** Checks that the user has not asked for, or that are there to close a dead path. */
  private static final Set<ObligationKind> HARMLESS =
      EnumSet.of(
          ObligationKind.UNASSIGNED,
          ObligationKind.MISSING_CASE,
          ObligationKind.ALTERNATIVES,
          ObligationKind.DECREASES_BOUND,
          ObligationKind.WITNESS,
          ObligationKind.NO_WITNESS,
          ObligationKind.CONCURRENT,
          ObligationKind.ALLOCATED);

  /** Verifies a workspace that resolves, and proves each verified member once more. */
  public static Suspicions of(Workspace workspace) {
    return of(workspace, workspace.verify());
  }

  /** The same for the members of one verification. */
  public static Suspicions of(Workspace workspace, Verification verification) {
    List<Id> verified =
        verification.members().stream()
            .filter(MemberResult::isVerified)
            .map(MemberResult::id)
            .toList();
    List<Suspicions> all = workspace.workers().map(verified, id -> of(workspace, id));
    return new Suspicions(
        all.stream().flatMap(one -> one.contradictions.stream()).distinct().toList(),
        all.stream().flatMap(one -> one.redundancies.stream()).distinct().toList(),
        all.stream().flatMap(one -> one.unjudged.stream()).toList());
  }

  private static Suspicions of(Workspace workspace, Id id) {
    Declaration declaration = workspace.program().declaration(id);
    Selectors selectors = new Selectors();
    Unit unit = workspace.lowering().lower(id, selectors);
    List<Term.Variable> all =
        Stream.concat(selectors.premises().values().stream(), selectors.claims().values().stream())
            .toList();
    Set<Term.Variable> needed = new HashSet<>();
    for (Task task : Task.allOf(unit, workspace.program().options(id.module()))) {
      Set<Term.Variable> core =
          Cores.of(
              task, all, Limits.of(workspace.options().prover(), declaration), workspace.runtime());
      if (core == null) {
        return new Suspicions(List.of(), List.of(), List.of(id));
      }
      needed.addAll(core);
    }
    return new Suspicions(
        vacuous(declaration, selectors, needed),
        selectors.premises().entrySet().stream()
            .filter(premise -> !needed.contains(premise.getValue()))
            .map(premise -> redundant(premise.getKey()))
            .toList(),
        List.of());
  }

  /** A claim has many checks, for its conjuncts and its paths. It is vacuous only if all are. */
  private static List<Diagnostic> vacuous(
      Declaration declaration, Selectors selectors, Set<Term.Variable> needed) {
    Map<Diagnostic, Boolean> reached = new LinkedHashMap<>();
    selectors
        .claims()
        .forEach(
            (check, selector) -> {
              Diagnostic warning = warningOf(declaration, check);
              if (warning != null) {
                reached.merge(warning, needed.contains(selector), Boolean::logicalOr);
              }
            });
    return reached.keySet().stream()
        .filter(warning -> !Boolean.TRUE.equals(reached.get(warning)))
        .toList();
  }

  private static @Nullable Diagnostic warningOf(Declaration declaration, Obligation check) {
    Obligation.Subject subject = check.subject();
    if (HARMLESS.contains(check.kind())
        || (subject != null
            && subject.expr() instanceof Expr.BoolLiteral literal
            && !literal.value())) {
      return null;
    }
    if (check.kind() == ObligationKind.POSTCONDITION) {
      return subject == null || !(declaration instanceof Member.Method method)
          ? null
          : method.contract().ensures().stream()
              .map(clause -> clause.condition().span())
              .filter(
                  clause ->
                      clause.start() <= subject.expr().span().start()
                          && subject.expr().span().end() <= clause.end())
              .findFirst()
              .map(
                  clause ->
                      warning(clause, "ensures clause proved using contradictory assumptions"))
              .orElse(null);
    }
    Stmt.Assert assertion = new Enclosing(declaration, check.span()).nearest(Stmt.Assert.class);
    if (assertion != null && Attribute.isOn(assertion.attributes(), "contradiction")) {
      return null;
    }
    return check.kind() == ObligationKind.ASSERTION && assertion != null
        ? warning(
            assertion.span(),
            "proved using contradictory assumptions: assertion always holds; write {:contradiction} if that is meant")
        : warning(
            check.span(),
            "proved using contradictory assumptions: the " + check.kind().id() + " check");
  }

  private static Diagnostic redundant(Premise premise) {
    return warning(
        premise.span(),
        switch (premise.kind()) {
          case REQUIRES -> "unnecessary requires clause";
          case ASSUME -> "unnecessary (or partly unnecessary) assume statement";
          case ASSERT_BY -> "unnecessary (or partly unnecessary) assert statement";
        });
  }

  private static Diagnostic warning(Span span, String message) {
    return new Diagnostic(Diagnostic.Kind.WARNING, span.atStart(), message);
  }
}
