package dtac.front.lower.check.directives;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.implies;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.Walker;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which definitions a declaration's {@code hide} and {@code reveal} statements leave to its checks.
 * As in Dafny, checks that are proved together share whatever one of them can see.
 */
public final class Hiding extends Walker {
  /**
   * A statement that holds between two offsets; one in a last branch holds for the postcondition
   * too.
   */
  private record Directive(Stmt.Reveal statement, int start, int end, boolean inLastBranch) {}

  private final Program program;
  private final Declaration declaration;
  private final List<Directive> directives = new ArrayList<>();
  private final Set<Id> named = new LinkedHashSet<>();
  private final Set<Id> used = new LinkedHashSet<>();
  private int end = Integer.MAX_VALUE;
  private boolean last;

  /** The statement whose proof is being walked: its claim is checked after that proof. */
  private @Nullable Span proved;

  public Hiding(Program program, Declaration declaration) {
    this.program = program;
    this.declaration = declaration;
    declaration(declaration);
  }

  /** The definitions that statements name, or null if nothing is hidden. */
  public @Nullable Set<Id> hideable() {
    return hidesAnything() ? named : null;
  }

  private boolean hidesAnything() {
    return directives.stream().anyMatch(each -> each.statement().hides());
  }

  /** The predicates that must stay whole, since inlining would show their definitions. */
  public Set<Id> neverInlined() {
    if (!hidesAnything()) {
      return Set.of();
    }
    Set<Id> called = new LinkedHashSet<>(used);

    for (Id id : used) {
      if (program.member(id) instanceof Member.Callable callee) {
        called.addAll(Mentions.membersOn(walker -> walker.contract(callee.contract())));
      }
    }
    return called;
  }

  @Override
  public void target(Target target) {
    used.add(target.member());
    super.target(target);
  }

  @Override
  public void expr(Expr e) {
    int outer = end;
    boolean wasLast = last;
    if (e instanceof Expr.WithStatement prefixed) {
      end = prefixed.value().span().end();
    }
    last = false;
    super.expr(e);
    end = outer;
    last = wasLast;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The very block that is the body.
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Reveal reveal) {
      directives.add(
          proved == null
              ? new Directive(reveal, s.span().start(), end, last)
              : new Directive(reveal, proved.start(), proved.end(), false));
      named.addAll(reveal.members());
    } else if (s instanceof Stmt.Block block) {
      last |= declaration instanceof Member.Method method && method.body() == block;
      branch(block.statements(), block.span().end());
    } else if (s instanceof Stmt.Match match) {
      expr(match.source());
      match.cases().forEach(each -> branch(each.body(), each.span().end()));
    } else if (s instanceof Stmt.IfCase choice) {
      for (Stmt.Alternative each : choice.alternatives()) {
        expr(each.guard());
        branch(each.body(), each.span().end());
      }
    } else {
      last &= s instanceof Stmt.If || s instanceof Stmt.Labelled;
      Span outer = proved;
      if (s instanceof Stmt.Assert
          || s instanceof Stmt.WithProof
          || s instanceof Stmt.Forall
          || s instanceof Stmt.Calc) {
        proved = s.span();
      }
      super.stmt(s);
      proved = outer;
    }
  }

  private void branch(List<Stmt> statements, int until) {
    int outer = end;
    boolean wasLast = last;
    end = until;
    for (int i = 0; i < statements.size(); i++) {
      last = wasLast && (i == statements.size() - 1 || statements.get(i) instanceof Stmt.Reveal);
      stmt(statements.get(i));
    }
    end = outer;
    last = wasLast;
  }

  /** The body of a procedure, with the definitions that its checks may use. */
  public Command applyTo(Command body) {
    if (!hidesAnything()) {
      return body;
    }
    boolean isolated = Attribute.isOn(declaration.attributes(), "isolate_assertions");
    Set<Term> shared = new LinkedHashSet<>();
    Command changed =
        Commands.mapChecks(
            body,
            check -> {
              Set<Term> shown = shownAt((Obligation) check.origin().source());
              if (!isolated) {
                shared.addAll(shown);
                return check;
              }
              return Commands.checkInstead(
                  check, implies(and(List.copyOf(shown)), check.condition()));
            });
    return new Command.Sequence(List.of(new Command.Assume(and(List.copyOf(shared))), changed));
  }

  private Set<Term> shownAt(Obligation check) {
    int place = check.span().centre();
    boolean atEnd =
        check.kind() == ObligationKind.POSTCONDITION
            && declaration instanceof Member.Method method
            && method.body() != null
            && place == method.body().span().start();
    Set<Term> all = new LinkedHashSet<>(List.of(DefinitionVisibility.OTHERS_SHOWN));
    named.forEach(id -> all.add(DefinitionVisibility.shown(id)));
    Set<Term> shown = new LinkedHashSet<>(all);
    for (Directive directive : directives) {
      Stmt.Reveal s = directive.statement();
      if (atEnd
          ? directive.inLastBranch() && (!s.hides() || isOutermost(directive))
          : directive.start() <= place && place < directive.end()) {
        Collection<Term> affected =
            s.everything() ? all : s.members().stream().map(DefinitionVisibility::shown).toList();
        if (s.hides()) {
          shown.removeAll(affected);
        } else {
          shown.addAll(affected);
        }
      }
    }
    return shown;
  }

  private boolean isOutermost(Directive directive) {
    return directive.end() == requireNonNull(((Member.Method) declaration).body()).span().end();
  }
}
