package dtac.front.lower.check.state;

import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.implies;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of a procedure that can be assigned, and whether each has been. */
public final class LocalVariables {
  /** What a variable is to the program. A field is one before {@code new;}. */
  public enum Role {
    VARIABLE,
    RESULT,
    FIELD
  }

  /** {@code assigned} is true, false, or a variable that follows the program's paths. */
  private record Local(Role role, String name, Type type, boolean ghost, Term assigned) {}

  private final Prelude prelude;
  private final VariableNames names;
  private final Ghosts ghosts;
  private final TypeTraits traits;
  private final CodeBuilder code;
  private final ValueDoubts doubts;
  private final boolean relaxed;
  private final Map<Term.Variable, Local> all = new LinkedHashMap<>();

  public LocalVariables(
      Prelude prelude,
      VariableNames names,
      Ghosts ghosts,
      TypeTraits traits,
      CodeBuilder code,
      ValueDoubts doubts,
      boolean relaxed) {
    this.prelude = prelude;
    this.names = names;
    this.ghosts = ghosts;
    this.traits = traits;
    this.code = code;
    this.doubts = doubts;
    this.relaxed = relaxed;
  }

  /** Declares a variable that may be assigned on some paths only. */
  public Term.Variable declare(Variable variable) {
    Term.Variable term = names.local(variable);
    declare(
        term,
        variable.kind() == Variable.Kind.OUT ? Role.RESULT : Role.VARIABLE,
        variable.name(),
        variable.type(),
        ghosts.isGhost(variable),
        relaxed);
    return term;
  }

  /**
   * Declares a variable; if it is excused, it starts with some value of its type when that has one.
   */
  public void declare(
      Term.Variable term, Role role, String name, Type type, boolean ghost, boolean excused) {
    code.havoc(term);
    if (excused && hasDefault(type, ghost)) {
      all.put(term, new Local(role, name, type, ghost, TRUE));
      code.assume(prelude.isValue(type, term, Environment.HEAP));
    } else {
      Term.Variable assigned = new Term.Variable("$assigned." + term.name(), Sort.Basic.BOOL);
      all.put(term, new Local(role, name, type, ghost, assigned));
      // Unknown rather than false, so that the path goes on after a failed check.
      code.havoc(assigned);
      code.assume(typed(term));
    }
  }

  /** Declares a variable that its declaration goes on to assign. */
  public Term.Variable declareInitialized(Variable variable) {
    Term.Variable term = names.local(variable);
    all.put(
        term,
        new Local(
            Role.VARIABLE, variable.name(), variable.type(), ghosts.isGhost(variable), FALSE));
    return term;
  }

  public boolean hasDefault(Type type, boolean ghost) {
    return ghost ? traits.isNonempty(type) : traits.hasCompiledDefault(type);
  }

  public void assign(Term.Variable term, Term value) {
    code.assign(term, value);
    markAssigned(term);
  }

  public void markAssigned(Term.Variable term) {
    Local local = requireNonNull(all.get(term));
    if (local.assigned() instanceof Term.Variable assigned) {
      code.assign(assigned, TRUE);
    } else {
      all.put(term, new Local(local.role(), local.name(), local.type(), local.ghost(), TRUE));
    }
  }

  /** {@code x := *}, which counts as an assignment only if the type has a default. */
  public void assignArbitrary(Term.Variable term) {
    Local local = requireNonNull(all.get(term));
    code.havoc(term);
    if (hasDefault(local.type(), local.ghost())) {
      markAssigned(term);
    }
    code.assume(typed(term));
  }

  public Term isAssigned(Term term) {
    Local local = term instanceof Term.Variable variable ? all.get(variable) : null;
    return local == null ? TRUE : local.assigned();
  }

  public void checkAssigned(Term term, Span place, String when) {
    Local local = term instanceof Term.Variable variable ? all.get(variable) : null;
    if (local != null) {
      String role =
          local.role() == Role.FIELD
              ? "field"
              : local.role() == Role.RESULT && !when.equals("here") ? "out-parameter" : "variable";
      code.check(
          local.assigned(),
          Obligations.at(place, ObligationKind.UNASSIGNED, role, local.name(), when));
    }
  }

  /** That the variable holds a value of its type, if it has been assigned. */
  public Term typed(Term.Variable term) {
    Local local = requireNonNull(all.get(term));
    return implies(
        local.assigned(), and(prelude.membership.of(local.type(), term), allocated(term)));
  }

  /**
   * That the variable's value is allocated. A field may hold {@code this}, which is not until
   * {@code new;}, and a local of a proof inside a lambda may hold an object of the future.
   */
  public Term allocated(Term.Variable term) {
    Local local = requireNonNull(all.get(term));
    return local.role() == Role.FIELD || !doubts.seesOnlyThePresent()
        ? TRUE
        : prelude.allocation.of(local.type(), term, Environment.HEAP);
  }

  /** The variable that tells whether this one is assigned, if that depends on the path. */
  Term.@Nullable Variable tracker(Term.Variable term) {
    return requireNonNull(all.get(term)).assigned() instanceof Term.Variable assigned
        ? assigned
        : null;
  }

  /** The variables declared so far. */
  public Set<Term.Variable> declared() {
    return new HashSet<>(all.keySet());
  }
}
