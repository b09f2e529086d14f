package dtac.front.resolve.modules;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.resolve.generate.AutoContracts;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the members that a refining module takes over as they are. Their proofs in the base hold
 * for every faithful refinement, so they need no second one.
 */
public final class Inherited {
  private final SymbolTable symbols;
  private final DependencyGraph graph;
  private final Faithfulness faithfulness;
  private final Map<String, Optional<Captures>> captures = new HashMap<>();

  /** For one thread. */
  public Inherited(SymbolTable symbols, Program program, DependencyGraph graph) {
    this.symbols = symbols;
    this.graph = graph;
    this.faithfulness = new Faithfulness(symbols, program);
  }

  /** Whether a declaration needs no proof, because the module that its own refines has one. */
  public boolean includes(Id id) {
    // A new body can close a cycle, whose termination the base has not shown.
    return symbols.tree.module(id.module()).isFacade
        || (isUnchanged(id)
            && graph.component(id).stream()
                .allMatch(other -> other.equals(id) || isUnchanged(other))
            && !graph.isRecursive(CallGraph.byMethod(id)));
  }

  private boolean isUnchanged(Id id) {
    ModuleSymbol module = symbols.tree.module(id.module());
    ModuleSymbol base = module.refined;
    return base != null
        && symbols.find(id) instanceof MemberSymbol member
        && isCopied(member, base)
        && captures
            .computeIfAbsent(
                module.path,
                path ->
                    faithfulness.holds(module)
                        ? Optional.of(new Captures(symbols, module, base))
                        : Optional.empty())
            .filter(added -> !added.reach(member))
            .isPresent();
  }

  /** Constructors, overrides and automatic contracts answer to what a refinement adds elsewhere. */
  private boolean isCopied(MemberSymbol member, ModuleSymbol base) {
    TypeSymbol owner = member.owner;
    if (member.isConstructor()
        || member.overrides != null
        || (owner != null && AutoContracts.appliesTo(owner.syntax))) {
      return false;
    }
    return symbols.in(base.path).counterpart(member) instanceof MemberSymbol before
        && before.syntax.equals(member.syntax);
  }
}
