package dtac.front.resolve;

import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What a module with export sets shows to other modules. Members are named {@code Type.member}. */
final class Exports {
  private final Set<String> provided = new HashSet<>();
  private final Set<String> revealed = new HashSet<>();
  private final Set<String> included = new HashSet<>();
  private final Map<String, List<Decl.Export>> sets = new LinkedHashMap<>();
  private final ModuleSymbol module;
  private final Problems problems;
  private boolean providesAll;
  private boolean revealsAll;

  private Exports(ModuleSymbol module, Problems problems) {
    this.module = module;
    this.problems = problems;
    for (Decl declaration : module.declarations) {
      if (declaration instanceof Decl.Export set) {
        String name = set.name() == null ? module.name : set.name().text();
        sets.computeIfAbsent(name, unused -> new ArrayList<>()).add(set);
      }
    }
  }

  /** Gives each module with export sets those that its importers ask for, or else the default. */
  static void choose(Symbols symbols) {
    for (ModuleSymbol module : symbols.modules) {
      Exports exports = new Exports(module, symbols.problems);
      if (!exports.sets.isEmpty()) {
        module.exports = exports;
        exports.checkNames();
      }
    }
    Map<ModuleSymbol, Set<String>> chosen = new HashMap<>();
    for (ModuleSymbol client : symbols.modules) {
      for (Map.Entry<String, ModuleSymbol> alias : client.aliases.entrySet()) {
        Decl.Import syntax = Objects.requireNonNull(client.imports.get(alias.getKey())).syntax();
        ModuleSymbol target = alias.getValue();
        if (syntax.exports().isEmpty() && client.renamedImports.contains(alias.getKey())) {
          continue;
        }
        Set<String> names = setsNamedBy(syntax, target, symbols.problems);
        Set<String> earlier = chosen.putIfAbsent(target, names);
        if (earlier != null && !earlier.equals(names)) {
          symbols.problems.unsupported(
              syntax.span(), "a module imported through different export sets");
        }
      }
    }
    for (ModuleSymbol module : symbols.modules) {
      if (module.exports != null) {
        for (String name : chosen.getOrDefault(module, Set.of(module.name))) {
          module.exports.include(name);
        }
      }
    }
  }

  private static Set<String> setsNamedBy(
      Decl.Import syntax, ModuleSymbol target, Problems problems) {
    Set<String> names = new LinkedHashSet<>();
    for (Name name : syntax.exports()) {
      names.add(name.text());
      if (target.exports == null || !target.exports.sets.containsKey(name.text())) {
        problems.error(
            name.span(), "no export set '%s' in module '%s'".formatted(name.text(), target));
      }
    }
    if (names.isEmpty()
        && target.exports != null
        && !target.exports.sets.containsKey(target.name)) {
      problems.error(syntax.span(), "no default export set declared in module: " + target);
    }
    return names.isEmpty() ? Set.of(target.name) : names;
  }

  private void include(String set) {
    if (!included.add(set)) {
      return;
    }
    for (Decl.ExportClause clause : clausesOf(set)) {
      providesAll |= clause.everything();
      revealsAll |= clause.everything() && clause.kind() == Decl.ExportKind.REVEALS;
      for (Decl.QualifiedName name : clause.names()) {
        if (clause.kind() == Decl.ExportKind.EXTENDS) {
          include(textOf(name));
        } else {
          (clause.kind() == Decl.ExportKind.REVEALS ? revealed : provided).add(textOf(name));
        }
      }
    }
  }

  private List<Decl.ExportClause> clausesOf(String set) {
    List<Decl.ExportClause> clauses = new ArrayList<>();
    for (Decl.Export part : sets.getOrDefault(set, List.of())) {
      clauses.addAll(part.clauses());
    }
    return clauses;
  }

  private static String textOf(Decl.QualifiedName name) {
    List<String> parts = new ArrayList<>();
    for (Name part : name.path()) {
      parts.add(part.text());
    }
    return String.join(".", parts);
  }

  private void checkNames() {
    Set<String> declared = new HashSet<>(module.submodules.keySet());
    declared.addAll(module.imports.keySet());
    for (Decl declaration : module.declarations) {
      declared.addAll(Declarations.namesOf(declaration));
      for (Decl member :
          Declarations.isType(declaration)
              ? Declarations.membersOf(declaration)
              : List.<Decl>of()) {
        for (String name : Declarations.namesOf(member)) {
          declared.add(Declarations.nameOf(declaration) + "." + name);
        }
      }
    }
    for (String set : sets.keySet()) {
      for (Decl.ExportClause clause : clausesOf(set)) {
        for (Decl.QualifiedName name : clause.names()) {
          boolean extending = clause.kind() == Decl.ExportKind.EXTENDS;
          if (!(extending ? sets.keySet() : declared).contains(textOf(name))) {
            problems.error(
                name.span(),
                (extending
                        ? "'%s' must be an export of '%s' to be extended"
                        : "'%s' must be a member of '%s' to be exported")
                    .formatted(textOf(name), module));
          }
        }
      }
    }
  }

  boolean provides(String name) {
    return providesAll || provided.contains(name) || revealed.contains(name);
  }

  boolean reveals(String name) {
    return revealsAll || revealed.contains(name);
  }

  /** The declarations as other modules see them: without private ones and hidden definitions. */
  List<Decl> project(List<Decl> declarations, String prefix) {
    List<Decl> shown = new ArrayList<>();
    for (Decl declaration : declarations) {
      String name = Declarations.nameOf(declaration);
      if (declaration instanceof Decl.Fields d) {
        List<Binder> fields = new ArrayList<>(d.fields());
        fields.removeIf(field -> !provides(prefix + field.name().text()));
        shown.add(new Decl.Fields(d.span(), d.modifiers(), d.attributes(), fields));
      } else if (name == null) {
        shown.add(declaration);
      } else if (name.equals(Id.ANONYMOUS_CONSTRUCTOR)
          ? reveals(prefix.substring(0, prefix.length() - 1))
          : provides(prefix + name)) {
        shown.add(project(declaration, name, reveals(prefix + name)));
      }
    }
    return shown;
  }

  private Decl project(Decl declaration, String name, boolean defined) {
    if (declaration instanceof Decl.Function d) {
      return Declarations.rebuild(d, d.specs(), defined ? d.body() : null, null);
    }
    if (declaration instanceof Decl.Method d) {
      return Declarations.rebuild(d, d.specs(), null);
    }
    if (declaration instanceof Decl.Constant d) {
      return defined || d.type() == null
          ? d
          : new Decl.Constant(d.span(), d.modifiers(), d.attributes(), d.name(), d.type(), null);
    }
    Span span = declaration.span();
    Decl type =
        defined || declaration instanceof Decl.ClassType
            ? declaration
            : new Decl.Type(
                span,
                List.of(),
                List.of(),
                new Name(span, name),
                declaration instanceof Decl.Type d ? d.characteristics() : List.of(),
                Declarations.typeParametersOf(declaration),
                List.of(),
                null,
                null);
    return Declarations.rebuild(
        type,
        span,
        declaration.attributes(),
        project(Declarations.membersOf(declaration), name + "."));
  }
}
