package dtac.front.resolve.modules;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a refinement adds, which may capture those in the text that it inherits. */
final class Captures {
  private final SymbolTable symbols;
  private final ModuleSymbol base;
  private final Set<String> added = new HashSet<>();

  Captures(SymbolTable symbols, ModuleSymbol module, ModuleSymbol base) {
    this.symbols = symbols;
    this.base = base;
    Set<String> inherited =
        base.opened.stream().map(opened -> opened.path).collect(Collectors.toSet());
    addNew(List.of(module), List.of(base));
    addNew(
        module.opened.stream().filter(opened -> !inherited.contains(opened.path)).toList(),
        base.opened);
    symbols
        .in(base.path)
        .types
        .forEach(
            (name, old) -> {
              TypeSymbol now = requireNonNull(symbols.in(module.path).types.get(name));
              Stream.of(now.members, now.inherited, now.destructors)
                  .flatMap(table -> table.keySet().stream())
                  .filter(
                      member -> old.member(member) == null && !old.destructors.containsKey(member))
                  .forEach(member -> added.add(bare(member)));
            });
  }

  /**
   * A name counts as new where it is looked up, as one in each of these places can hide another.
   */
  private void addNew(List<ModuleSymbol> modules, List<ModuleSymbol> before) {
    for (ModuleSymbol module : modules) {
      for (Namespace namespace : Namespace.values()) {
        for (String name : symbols.names(module, namespace)) {
          if (before.stream().allMatch(old -> symbols.own(old, namespace, name).isEmpty())) {
            added.add(bare(name));
          }
        }
      }
    }
  }

  private static String bare(String name) {
    int mark = name.indexOf('?');
    return mark < 0 ? name : name.substring(0, mark);
  }

  /** A captured name changes definitions, on which any proof of the base may rest. */
  boolean changeMeanings() {
    return !added.isEmpty()
        && (Stream.concat(Stream.of(base), base.opened.stream()).anyMatch(this::declaresAny)
            || symbols.in(base.path).text.declarations.stream().anyMatch(this::hasPatternName));
  }

  private boolean declaresAny(ModuleSymbol module) {
    return Stream.of(Namespace.values())
        .flatMap(namespace -> symbols.names(module, namespace).stream())
        .anyMatch(name -> added.contains(bare(name)));
  }

  /** A variable of a case would turn into a new constant or constructor of its name. */
  private boolean hasPatternName(Node node) {
    return (node instanceof CasePattern.Id id && added.contains(id.name().text()))
        || node.children().stream().anyMatch(this::hasPatternName);
  }

  /** The text is resolved anew, so a new name in it would change its meaning. */
  boolean reach(MemberSymbol member) {
    return mentionsAny(member.syntax, added);
  }

  /** Whether a name is anywhere in the tree, which after a merge is more than its own text. */
  static boolean mentionsAny(@Nullable Object part, Set<String> names) {
    if (part instanceof Node node) {
      return !names.isEmpty() && mentionsAny(node.parts(), names);
    } else if (part instanceof List<?> list) {
      for (Object each : list) {
        if (mentionsAny(each, names)) {
          return true;
        }
      }
    }
    return part instanceof String word && names.contains(bare(word));
  }
}
