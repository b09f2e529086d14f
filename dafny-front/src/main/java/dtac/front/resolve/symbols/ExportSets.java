package dtac.front.resolve.symbols;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.written.Declarations;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The export sets that a module declares, and the rules on the names in them. */
public final class ExportSets {
  private final ModuleSymbol module;
  private final Map<String, List<Decl.Export>> sets = new LinkedHashMap<>();

  /** The module must have been merged with the one it refines. */
  ExportSets(ModuleSymbol module) {
    this.module = module;
    for (Decl.Export set : module.exportDeclarations) {
      String name = set.name() == null ? module.defaultSet() : set.name().text();
      sets.computeIfAbsent(name, unused -> new ArrayList<>()).add(set);
    }
  }

  public Set<String> names() {
    return sets.keySet();
  }

  /** Where a set is last declared or refined. */
  public Span placeOf(String name) {
    List<Decl.Export> parts = requireNonNull(sets.get(name));
    return parts.get(parts.size() - 1).span();
  }

  /** What these sets show together. */
  public Exports union(Collection<String> names) {
    List<Decl.ExportClause> clauses = new ArrayList<>();
    for (String name : withExtended(names)) {
      clauses.addAll(clausesOf(name));
    }
    return new Exports(clauses);
  }

  private Set<String> withExtended(Collection<String> names) {
    Set<String> all = new LinkedHashSet<>();
    Deque<String> pending = new ArrayDeque<>(names);
    while (!pending.isEmpty()) {
      String name = pending.remove();
      if (all.add(name)) {
        pending.addAll(extendedBy(name));
      }
    }
    return all;
  }

  private List<String> extendedBy(String set) {
    return clausesOf(set).stream()
        .filter(clause -> clause.kind() == Decl.ExportKind.EXTENDS)
        .flatMap(clause -> clause.names().stream())
        .map(Exports::textOf)
        .toList();
  }

  private List<Decl.ExportClause> clausesOf(String set) {
    return sets.getOrDefault(set, List.of()).stream()
        .flatMap(part -> part.clauses().stream())
        .toList();
  }

  /** Checks them against what the module declares. */
  public void check(Problems problems, List<Decl> declarations) {
    Map<String, Decl> declared = sets.isEmpty() ? Map.of() : byName(declarations);
    sets.forEach(
        (set, parts) -> {
          for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).refining() != (i > 0)) {
              problems.error(
                  parts.get(i).span(),
                  i > 0
                      ? "duplicate name of export set: "
                          + set
                          + " (a refinement of one needs '...')"
                      : "export set '" + set + "' has '...' but does not refine anything");
            }
          }
          if (withExtended(extendedBy(set)).contains(set)) {
            problems.error(placeOf(set), "export sets extend each other in a cycle: " + set);
          }
          Exports shown = union(List.of(set));
          for (Decl.ExportClause clause : clausesOf(set)) {
            for (Decl.QualifiedName name : clause.names()) {
              String refusal = refusal(clause.kind(), name, shown, declared);
              if (refusal != null) {
                problems.error(name.span(), refusal);
              }
            }
          }
        });
  }

  private @Nullable String refusal(
      Decl.ExportKind kind, Decl.QualifiedName name, Exports shown, Map<String, Decl> declared) {
    String text = Exports.textOf(name);
    if (kind == Decl.ExportKind.EXTENDS) {
      return sets.containsKey(text)
          ? null
          : "'%s' must be an export of '%s' to be extended".formatted(text, module);
    }
    String first = name.path().get(0).text();
    Decl declaration = declared.get(first);
    if (name.path().size() == 2 && declaration != null) {
      Decl member = byName(Declarations.membersOf(declaration)).get(name.path().get(1).text());
      if (member != null && !shown.provides(first)) {
        return "Cannot export type member '%s' without providing its enclosing type"
            .formatted(text);
      }
      if (member != null && Exports.needsRevealedClass(member) && !shown.reveals(first)) {
        return "Cannot export '%s' without revealing its enclosing class or trait".formatted(text);
      }
      declaration = member;
    }
    boolean isModule = module.submodules.containsKey(text) || module.imports.containsKey(text);
    if (!isModule && (declaration == null || name.path().size() > 2)) {
      return "'%s' must be a member of '%s' to be exported".formatted(text, module);
    }
    boolean hasNoDefinition =
        declaration == null
            || declaration instanceof Decl.Method
            || declaration instanceof Decl.Fields;
    return kind == Decl.ExportKind.REVEALS && hasNoDefinition
        ? "'" + text + "' cannot be revealed in an export. Use \"provides\" instead."
        : null;
  }

  /** A type comes before a member of its name. */
  private static Map<String, Decl> byName(List<Decl> declarations) {
    Map<String, Decl> named = new HashMap<>(2 * declarations.size());
    for (Decl declaration : declarations) {
      for (String name : Declarations.namesOf(declaration)) {
        named.merge(
            name, declaration, (first, later) -> Declarations.isType(later) ? later : first);
      }
    }
    return named;
  }
}
