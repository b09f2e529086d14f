package dtac.front.resolve.modules;

import dtac.front.analysis.CallGraph;
import dtac.front.analysis.DependencyGraph;
import dtac.front.resolve.generate.AutoContracts;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Finds the members that a refining module takes over as they are. Their proofs in the base hold
 * for every faithful refinement, so they need no second one.
 */
public final class Inherited {
  private Inherited() {}

  public static Set<Id> of(Symbols symbols, Program program, DependencyGraph graph) {
    Faithfulness faithfulness = new Faithfulness(program);
    Map<ModuleSymbol, Set<String>> newNames = new HashMap<>();
    for (ModuleSymbol module : symbols.modules) {
      if (module.refined != null && faithfulness.holds(module)) {
        newNames.put(module, Captures.namesAdded(module, module.refined));
      }
    }
    Set<Id> unchanged = new HashSet<>();
    for (MemberSymbol member : symbols.members) {
      ModuleSymbol base = member.module().refined;
      Set<String> added = newNames.get(member.module());
      if (base != null
          && added != null
          && isCopied(member, base)
          && !Captures.mentionsAny(member, added)) {
        unchanged.add(member.id);
      }
    }
    // A new body can close a cycle, whose termination the base has not shown.
    Set<Id> proved = new HashSet<>(unchanged);
    proved.removeIf(
        id ->
            !unchanged.containsAll(graph.component(id))
                || graph.isRecursive(CallGraph.byMethod(id)));
    symbols.types.stream()
        .filter(type -> type.module().isFacade)
        .forEach(type -> proved.add(type.id));
    symbols.members.stream()
        .filter(member -> member.module().isFacade)
        .forEach(member -> proved.add(member.id));
    return proved;
  }

  /** Constructors, overrides and automatic contracts answer to what a refinement adds elsewhere. */
  private static boolean isCopied(MemberSymbol member, ModuleSymbol base) {
    TypeSymbol owner = member.owner;
    if (member.isConstructor()
        || member.overrides != null
        || (owner != null && AutoContracts.appliesTo(owner.syntax))) {
      return false;
    }
    TypeSymbol ownerBefore = owner == null ? null : base.types.get(owner.name);
    MemberSymbol before =
        (ownerBefore == null ? base.members : ownerBefore.members).get(member.name());
    return before != null && before.syntax.equals(member.syntax);
  }
}
