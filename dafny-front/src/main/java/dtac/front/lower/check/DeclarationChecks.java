package dtac.front.lower.check;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.check.directives.AutoReveals;
import dtac.front.lower.check.directives.Exemptions;
import dtac.front.lower.check.directives.Hiding;
import dtac.front.lower.check.directives.Selectors;
import dtac.front.lower.expr.UnitTranslation;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Command;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Chooses the procedures that verify a declaration. */
public final class DeclarationChecks {
  private final UnitTranslation values;
  private final Ghosts ghosts;
  private final Id id;
  private final Selectors selectors;
  private final Hiding hiding;
  private final Exemptions exemptions;
  private final List<Id> autoRevealed;
  private final List<Procedure> procedures = new ArrayList<>();

  private DeclarationChecks(
      Program program,
      CallGraph graph,
      Declaration declaration,
      boolean singleState,
      Selectors selectors) {
    this.selectors = selectors;
    this.ghosts = Ghosts.of(program, declaration);
    this.id = declaration.id();
    this.hiding = new Hiding(program, declaration);
    this.values = new UnitTranslation(program, graph, declaration, singleState, hiding.hideable());
    hiding.neverInlined().forEach(values.splitter::within);
    this.exemptions = new Exemptions(declaration);
    this.autoRevealed = AutoReveals.of(program, values.unit.options(), declaration);
  }

  /**
   * The procedures that have something to check, with the axioms that they need.
   *
   * @param singleState whether the declaration only ever sees one heap
   */
  public static Unit lower(
      Program program,
      CallGraph graph,
      Declaration declaration,
      boolean singleState,
      Selectors selectors) {
    DeclarationChecks checks =
        new DeclarationChecks(program, graph, declaration, singleState, selectors);
    checks.addAll(declaration);
    return new Unit(
        declaration.id().toString(),
        checks.procedures.isEmpty() ? List.of() : checks.values.unit.prelude().theory.close(),
        checks.procedures);
  }

  private void addAll(Declaration declaration) {
    if (declaration instanceof Member.Method method) {
      add("contract", procedure -> procedure.contract(method, false));
      boolean extreme = Extreme.is(method);
      if (extreme && values.unit.coinduction().prefixForm(method.id()).changesContract()) {
        add("prefix contract", procedure -> procedure.contract(method, true));
      }
      Stmt.Block body = method.body();
      if (body != null) {
        add("body", procedure -> procedure.body(method, extreme, body));
      }
    } else if (declaration instanceof Member.Function function) {
      Member.ByMethod compiled = function.byMethod();
      if (compiled != null) {
        add("method", procedure -> procedure.byMethod(function, compiled));
      }
      add("function", procedure -> procedure.function(function));
    } else if (!isAxiomatic(declaration)) {
      add("definition", procedure -> procedure.definition(declaration));
    }
    if (declaration instanceof Member.Callable callable && callable.overrides() != null) {
      addOverride(callable, callable.overrides());
    }
  }

  private static boolean isAxiomatic(Declaration declaration) {
    return declaration instanceof TypeDecl.Constrained type
        && !type.isNewtype()
        && Attribute.isOn(type.attributes(), "axiom");
  }

  /** The procedures that compare an override with the trait's member. */
  private void addOverride(Member.Callable member, Id original) {
    add("override", procedure -> procedure.override(member, false));
    // In a cycle, the trait's prefix form serves as the induction hypothesis.
    if (member instanceof Member.Method
        && Extreme.is(member)
        && values.unit.graph().isRecursive(original)) {
      if (Extreme.depthType(member) != Extreme.depthType(values.unit.program().member(original))) {
        throw new UnsupportedException(
            member.span(), "a recursive override with another type of depth than the trait's");
      }
      add("prefix override", procedure -> procedure.override(member, true));
    }
  }

  private void add(String part, Consumer<ProcedureLowering> emits) {
    Command body = new ProcedureLowering(values, ghosts, selectors).capture(autoRevealed, emits);
    if (body != null) {
      procedures.add(
          new Procedure(
              id + " (" + part + ")", selectors.applyTo(hiding.applyTo(exemptions.applyTo(body)))));
    }
  }
}
