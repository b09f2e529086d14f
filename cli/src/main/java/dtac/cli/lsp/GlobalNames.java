package dtac.cli.lsp;

import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds modules, types and members by syntax alone: the typed program has no modules, imports or
 * synonyms, and a text with an error has no typed program. Export sets hide nothing here.
 */
final class GlobalNames {
  /**
   * A declaration or an import.
   *
   * @param owner the path of the module or type that it is in
   */
  record Entry(List<String> owner, Name name, Node node) {
    List<String> path() {
      return extended(owner, name);
    }

    boolean isNamespace() {
      return node instanceof Decl
          && !(node instanceof Decl.Function
              || node instanceof Decl.Method
              || node instanceof Decl.Constant);
    }
  }

  private final Map<List<String>, List<Entry>> byOwner = new HashMap<>();

  /** The declarations being followed, as a broken program may import or extend in a cycle. */
  private final Set<Name> following = new HashSet<>();

  GlobalNames(List<SourceFile> files) {
    files.forEach(file -> index(List.of(), file));
  }

  private void index(List<String> owner, Node parent) {
    for (Symbol symbol : Symbol.within(parent)) {
      List<String> path = pathOf(owner, symbol.node(), symbol.name());
      add(new Entry(path.subList(0, path.size() - 1), symbol.name(), symbol.node()));
      index(path, symbol.node());
    }
    for (Node node : (parent instanceof Decl.Module module ? module.body() : parent).children()) {
      if (node instanceof Decl.Import imported) {
        Name alias = imported.alias();
        List<Name> target = imported.target();
        add(new Entry(owner, alias != null ? alias : target.get(target.size() - 1), imported));
      }
    }
  }

  private void add(Entry entry) {
    byOwner.computeIfAbsent(entry.owner(), key -> new ArrayList<>()).add(entry);
  }

  private static List<String> pathOf(List<String> owner, Node node, Name name) {
    List<String> path = owner;
    for (Name part : node instanceof Decl.Module module ? module.path() : List.of(name)) {
      path = extended(path, part);
    }
    return path;
  }

  private static List<String> extended(List<String> path, Name name) {
    return Stream.concat(path.stream(), Stream.of(name.text())).toList();
  }

  /** What a dotted name stands for at a cursor. */
  List<Entry> find(Cursor cursor, List<Name> dotted) {
    List<String> scope = List.of();
    // Only a module declares types, so no member or constructor hides one.
    boolean isType = cursor.parent() instanceof TypeExpr.Segment;
    for (int i = cursor.around().size() - 1; i >= 0; i--) {
      Node node = cursor.around().get(i);
      Symbol symbol = isType && !(node instanceof Decl.Module) ? null : Symbol.of(node);
      scope = symbol == null ? scope : pathOf(scope, symbol.node(), symbol.name());
    }
    return cursor.parent() instanceof Decl.Import imported
        ? findFor(imported.target().get(imported.target().size() - 1), scope, dotted)
        : find(scope, dotted);
  }

  /** Every declaration of a name, wherever it is. */
  List<Entry> everywhere(String name) {
    return named(byOwner.values().stream().flatMap(List::stream).toList(), name).stream()
        .filter(entry -> !(entry.node() instanceof Decl.Import))
        .toList();
  }

  private List<Entry> find(List<String> scope, List<Name> dotted) {
    for (int depth = scope.size(); depth >= 0; depth--) {
      List<Entry> found = visibleIn(scope.subList(0, depth), dotted.get(0).text());
      for (Name part : dotted.subList(1, dotted.size())) {
        found =
            found.stream().flatMap(each -> among(contents(each), part.text()).stream()).toList();
      }
      if (found.isEmpty()) {
        // `module A.B` need have no `module A` around it.
        List<String> owner = scope.subList(0, depth);
        for (Name part : dotted.subList(0, dotted.size() - 1)) {
          owner = extended(owner, part);
        }
        found = named(declaredIn(owner), dotted.get(dotted.size() - 1).text());
      }
      if (!found.isEmpty()) {
        return found.stream().flatMap(entry -> throughImport(entry).stream()).distinct().toList();
      }
    }
    return List.of();
  }

  /** A name in the header of a declaration, which cannot stand for that declaration. */
  private List<Entry> findFor(Name declaration, List<String> scope, List<Name> dotted) {
    if (dotted.isEmpty() || !following.add(declaration)) {
      return List.of();
    }
    try {
      return find(scope, dotted);
    } finally {
      following.remove(declaration);
    }
  }

  /** An import without an alias declares no name of its own. */
  private List<Entry> throughImport(Entry entry) {
    return entry.node() instanceof Decl.Import imported && imported.alias() == null
        ? findFor(entry.name(), entry.owner(), imported.target())
        : List.of(entry);
  }

  private List<Entry> visibleIn(List<String> scope, String name) {
    List<Entry> here = new ArrayList<>(declaredIn(scope));
    if (!scope.isEmpty()) {
      named(declaredIn(scope.subList(0, scope.size() - 1)), scope.get(scope.size() - 1))
          .forEach(own -> here.addAll(inherited(own)));
    }
    List<Entry> found = among(here, name);
    return !found.isEmpty()
        ? found
        : here.stream()
            .filter(entry -> entry.node() instanceof Decl.Import imported && imported.opened())
            .flatMap(opened -> among(contents(opened), name).stream())
            .toList();
  }

  /** The first of a name hides what is inherited, and a declaration hides a constructor. */
  private List<Entry> among(List<Entry> entries, String name) {
    List<Entry> found = named(entries, name);
    return !found.isEmpty()
        ? found.subList(0, 1)
        : entries.stream()
            .filter(entry -> entry.node() instanceof Decl.Datatype)
            .flatMap(datatype -> named(declaredIn(datatype.path()), name).stream())
            .filter(entry -> entry.node() instanceof Decl.Constructor)
            .toList();
  }

  private List<Entry> named(List<Entry> entries, String name) {
    return entries.stream()
        .filter(entry -> Symbol.isCalled(entry.name().text(), name))
        .filter(entry -> !following.contains(entry.name()))
        .toList();
  }

  private List<Entry> declaredIn(List<String> owner) {
    return byOwner.getOrDefault(owner, List.of());
  }

  private List<Entry> contents(Entry entry) {
    return Stream.concat(declaredIn(entry.path()).stream(), inherited(entry).stream()).toList();
  }

  private List<Entry> inherited(Entry entry) {
    List<Entry> bases = new ArrayList<>();
    basesOf(entry.node()).forEach(base -> bases.addAll(findFor(entry.name(), entry.owner(), base)));
    if (!following.add(entry.name())) {
      return List.of();
    }
    try {
      return bases.stream().flatMap(base -> contents(base).stream()).toList();
    } finally {
      following.remove(entry.name());
    }
  }

  /** What a declaration imports, refines, extends or is a synonym of. */
  private static List<List<Name>> basesOf(Node node) {
    if (node instanceof Decl.Import imported) {
      return List.of(imported.target());
    } else if (node instanceof Decl.Module module) {
      return List.of(module.target());
    }
    return node instanceof Decl.ClassType || node instanceof Decl.Type
        ? node.children().stream()
            .map(part -> part instanceof Decl.TypeDefinition definition ? definition.base() : part)
            .flatMap(
                part ->
                    part instanceof TypeExpr.Named type ? Stream.of(dotted(type)) : Stream.empty())
            .toList()
        : List.of();
  }

  static List<Name> dotted(TypeExpr.Named type) {
    return type.segments().stream().map(TypeExpr.Segment::name).toList();
  }
}
