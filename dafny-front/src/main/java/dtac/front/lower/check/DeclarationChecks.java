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
  private static final String BY_METHOD = "method";

  private final UnitTranslation values;
  private final CallInliner inliner;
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
      Selectors selectors,
      int callDepth) {
    this.selectors = selectors;
    this.ghosts = Ghosts.of(program, declaration);
    this.id = declaration.id();
    this.hiding = new Hiding(program, declaration);
    this.values = new UnitTranslation(program, graph, declaration, singleState, hiding.hideable());
    hiding.neverInlined().forEach(values.splitter::within);
    this.inliner = new CallInliner(values, callDepth);
    this.exemptions = new Exemptions(declaration);
    this.autoRevealed = AutoReveals.of(program, values.unit.options(), declaration);
  }

  /**
   * Lowers a declaration.
   *
   * @param singleState whether the declaration only ever sees one heap
   * @param callDepth how many levels of called methods give their bodies; 0 for a proof
   */
  public static DeclarationChecks of(
      Program program,
      CallGraph graph,
      Declaration declaration,
      boolean singleState,
      Selectors selectors,
      int callDepth) {
    DeclarationChecks checks =
        new DeclarationChecks(program, graph, declaration, singleState, selectors, callDepth);
    checks.addAll(declaration);
    return checks;
  }

  /** The procedures that have something to check, with the axioms asked for so far. */
  public Unit unit() {
    return new Unit(
        id.toString(),
        procedures.isEmpty() ? List.of() : values.unit.prelude().theory.close(),
        procedures);
  }

  /** What makes further terms of the unit. */
  public UnitTranslation values() {
    return values;
  }

  /** Whether it is the procedure of a function's compiled body. */
  public boolean isByMethod(Procedure procedure) {
    return procedure.name().equals(name(BY_METHOD));
  }

  private String name(String part) {
    return id + " (" + part + ")";
  }

  public boolean hasInlined() {
    return inliner.hasInlined();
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
        add(BY_METHOD, procedure -> procedure.byMethod(function, compiled));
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
    Command body =
        new ProcedureLowering(values, ghosts, selectors, inliner).capture(autoRevealed, emits);
    if (body != null) {
      procedures.add(
          new Procedure(name(part), selectors.applyTo(hiding.applyTo(exemptions.applyTo(body)))));
    }
  }
}
