package dtac.front.rules.forms;

import dtac.front.LanguageOptions.Switch;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Contract;
import dtac.front.typed.Decreases;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;

/** The clauses, modifiers and attributes that each kind of declaration or loop may have. */
public final class AllowedClauses extends Rule {
  public AllowedClauses(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof Member.Callable callable) {
      older(callable);
    }
    if (declaration instanceof Member.Method method) {
      optional(method.body());
      frames(method);
      if (method.kind() == Member.MethodKind.CONSTRUCTOR && inTrait()) {
        error(method.span(), "a trait is not allowed to declare a constructor");
      }
    }
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.For loop && loop.end() != null) {
      Decreases decreases = loop.head().decreases();
      if (decreases.unbounded() || !decreases.measures().isEmpty()) {
        error(
            decreases.measures().isEmpty() ? s.span() : decreases.measures().get(0).span(),
            "a 'for' loop can have a 'decreases' clause only if its end is '*'");
      }
    }
    super.stmt(s);
  }

  private void frames(Member.Method method) {
    Contract contract = method.contract();
    boolean isLemma = method.kind() == Member.MethodKind.LEMMA;
    if (isLemma && !contract.modifies().isEmpty()) {
      error(
          contract.modifies().get(0).span(),
          Kinds.of(method) + "s are not allowed to have modifies clauses");
    }
    if (!contract.reads().isEmpty() && (isLemma || !options.has(Switch.READS_CLAUSES_ON_METHODS))) {
      error(
          contract.reads().get(0).span(),
          isLemma
              ? Kinds.of(method)
                  + "s are not allowed to have reads clauses (they are allowed to read all memory locations)"
              : "reads clauses on methods are forbidden without the command-line flag `--reads-clauses-on-methods`");
    } else if (method.ghost()) {
      for (Frame frame : contract.reads()) {
        if (frame.field() != null && !program.member(frame.field()).ghost()) {
          error(
              frame.span(),
              "in a ghost context, only ghost fields can be mentioned as frame targets ("
                  + frame.field().name()
                  + ")");
        }
      }
    }
  }

  private void older(Member.Callable callable) {
    boolean allowed =
        callable instanceof Member.Function function
            && types.underlying(function.resultType()) == Type.Basic.BOOL
            && !Extreme.is(function);
    for (Formal formal : callable.parameters()) {
      if (formal.isOlder() && !allowed) {
        error(
            formal.variable().span(),
            "only predicates and two-state predicates are allowed 'older' parameters");
      }
    }
  }
}
