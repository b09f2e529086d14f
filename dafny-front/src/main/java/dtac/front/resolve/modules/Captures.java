package dtac.front.resolve.modules;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Node;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** The names that a refinement adds, which may capture those in the text that it inherits. */
final class Captures {
  private Captures() {}

  /** A captured name changes definitions, on which any proof of the base may rest. */
  static boolean changesMeanings(ModuleSymbol base, Set<String> added) {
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

  /** The text is resolved anew, so a new name in it would change its meaning. */
  static boolean mentionsAny(MemberSymbol member, Set<String> names) {
    return Arrays.stream(member.syntax.span().text().split("[^\\w']+")).anyMatch(names::contains);
  }

  static Set<String> namesAdded(ModuleSymbol module, ModuleSymbol base) {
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
