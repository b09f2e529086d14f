package dtac.front.resolve.modules;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.CallGraph;
import dtac.front.analysis.DependencyGraph;
import dtac.front.resolve.generate.AutoContracts;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Node;
import dtac.front.typed.Id;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the members that a refining module takes over as they are. Their proofs in the base hold
 * for every refinement, so they need no second one.
 */
public final class Inherited {
  private Inherited() {}

  public static Set<Id> of(Symbols symbols, DependencyGraph graph) {
    Map<ModuleSymbol, Set<String>> newNames = new HashMap<>();
    for (ModuleSymbol module : symbols.modules) {
      if (module.refined != null) {
        Set<String> added = namesAdded(module, module.refined);
        if (!changesMeanings(module.refined, added)) {
          newNames.put(module, added);
        }
      }
    }
    Set<Id> unchanged = new HashSet<>();
    for (MemberSymbol member : symbols.members) {
      ModuleSymbol base = member.module().refined;
      Set<String> added = newNames.get(member.module());
      if (base != null && added != null && isCopied(member, base) && !mentionsAny(member, added)) {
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

  /** A captured name changes definitions, on which any proof of the base may rest. */
  private static boolean changesMeanings(ModuleSymbol base, Set<String> added) {
    Set<String> meaningful = bare(topLevelNames(base));
    base.declarations.forEach(declaration -> addPatternNames(declaration, meaningful));
    return !Collections.disjoint(added, meaningful);
  }

  /** A variable of a case would turn into a new constant or constructor of its name. */
  private static void addPatternNames(Node node, Set<String> names) {
    if (node instanceof CasePattern.Id id) {
      names.add(id.name().text());
    }
    node.children().forEach(child -> addPatternNames(child, names));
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

  /** The text is resolved anew, so a new name in it would change its meaning. */
  private static boolean mentionsAny(MemberSymbol member, Set<String> names) {
    return Arrays.stream(member.syntax.span().text().split("[^\\w']+")).anyMatch(names::contains);
  }

  private static Set<String> namesAdded(ModuleSymbol module, ModuleSymbol base) {
    Set<String> added = topLevelNames(module);
    added.removeAll(topLevelNames(base));
    base.types.forEach(
        (name, old) -> {
          TypeSymbol now = requireNonNull(module.types.get(name));
          Stream.of(now.members, now.inherited, now.destructors)
              .flatMap(table -> table.keySet().stream())
              .filter(member -> old.member(member) == null && !old.destructors.containsKey(member))
              .forEach(added::add);
        });
    return bare(added);
  }

  /** Each name follows a word for where it is looked up, as one of these can hide another. */
  private static Set<String> topLevelNames(ModuleSymbol module) {
    Set<String> names = new HashSet<>();
    addNames(module, "own", names);
    module.opened.forEach(opened -> addNames(opened, "opened", names));
    return names;
  }

  private static void addNames(ModuleSymbol module, String origin, Set<String> names) {
    module.members.keySet().forEach(name -> names.add(origin + " member " + name));
    module.constructors.keySet().forEach(name -> names.add(origin + " constructor " + name));
    Stream.of(module.types, module.aliases, module.submodules)
        .flatMap(table -> table.keySet().stream())
        .forEach(name -> names.add(origin + " type " + name));
  }

  private static Set<String> bare(Set<String> names) {
    Set<String> bare = new HashSet<>();
    names.forEach(
        name -> bare.add(name.substring(name.lastIndexOf(' ') + 1).replaceAll("\\?.*", "")));
    return bare;
  }
}
