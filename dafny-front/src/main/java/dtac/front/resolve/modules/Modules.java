package dtac.front.resolve.modules;

import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleTree;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the tree of modules, and binds the imports that each writes or inherits. */
public final class Modules {
  private final List<ModuleSymbol> all = new ArrayList<>();
  private final Bindings bindings = new Bindings();
  private final Map<Span, Span> declarationsOfNames = new HashMap<>();
  private final Problems problems;
  private final Set<ModuleSymbol> merged = new HashSet<>();

  /** The imports that are bound or being bound, by module path and name. */
  private final Set<String> started = new HashSet<>();

  /** True once a module's dependencies are all checked, false while they are being followed. */
  private final Map<ModuleSymbol, Boolean> checked = new HashMap<>();

  private final Set<ModuleSymbol> replaced = new HashSet<>();

  private Modules(Problems problems) {
    this.problems = problems;
  }

  static ModuleTree build(List<Decl> topLevel, ModuleOptions options, Problems problems) {
    Modules modules = new Modules(problems);
    ModuleSymbol root = new ModuleSymbol("", null);
    modules.all.add(root);
    modules.fill(root, topLevel);
    modules.all.forEach(module -> options.apply(module, problems));
    // Binding an abstract import adds a module.
    for (int i = 0; i < modules.all.size(); i++) {
      ModuleSymbol module = modules.all.get(i);
      modules.mergeWithRefined(module);
      module.exportSets();
      for (String name : module.imports.keySet()) {
        modules.bind(module, name);
      }
    }
    modules.checkAcyclic(root, new ArrayList<>());
    modules.checkExternalNames();
    if (!problems.any()) {
      modules.all.forEach(modules::checkAbstractImports);
    }
    return new ModuleTree(options.ofProgram(), modules.all, modules.bindings);
  }

  private void checkExternalNames() {
    Map<String, ModuleSymbol> named = new HashMap<>();
    for (ModuleSymbol module : all) {
      Attr extern = Attr.find(module.attributes(), "extern");
      if (extern != null
          && !extern.arguments().isEmpty()
          && extern.arguments().get(0).value() instanceof Expression.StringLiteral name
          && module.isConcrete()
          && module.syntax != null
          && module.syntax.relation() != Decl.ModuleRelation.REPLACES
          && !WrittenAttributes.isOff(module.attributes(), "compile")) {
        ModuleSymbol earlier = named.putIfAbsent(name.value(), module);
        if (earlier != null) {
          problems.error(
              module.syntax.span(),
              "modules '%s' and '%s' both have CompileName '%s'"
                  .formatted(earlier.name, module.name, name.value()));
        }
      }
    }
  }

  private void fill(ModuleSymbol module, List<Decl> declarations) {
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.Module nested) {
        declare(module, nested);
      } else if (declaration instanceof Decl.Export set) {
        module.exportDeclarations.add(set);
      } else if (declaration instanceof Decl.Import imported) {
        List<Name> target = imported.target();
        String name =
            (imported.alias() != null ? imported.alias() : target.get(target.size() - 1)).text();
        if (module.imports.putIfAbsent(name, new ModuleSymbol.Import(imported, module)) != null) {
          problems.error(imported.span(), "Duplicate name of import: " + name);
        }
      }
    }
  }

  private void declare(ModuleSymbol parent, Decl.Module syntax) {
    ModuleSymbol module = parent;
    for (Name name : syntax.path()) {
      ModuleSymbol next = module.submodules.get(name.text());
      if (next == null) {
        next = new ModuleSymbol(name.text(), module);
        module.submodules.put(name.text(), next);
        next.mention = name.span();
        all.add(next);
      }
      module = next;
    }
    if (module.syntax != null) {
      problems.error(syntax.span(), "Duplicate module name: " + module.name);
      return;
    }

    module.syntax = syntax;
    module.enclosing = parent.parent == null ? null : parent;
    fill(module, syntax.body().members());
  }

  private void mergeWithRefined(ModuleSymbol module) {
    Decl.Module syntax = module.syntax;
    if (syntax == null || syntax.relation() == Decl.ModuleRelation.NONE || !merged.add(module)) {
      return;
    }
    ModuleSymbol found = find(null, module, syntax.target());
    if (found == null) {
      return;
    }
    ModuleSymbol base = found.original;
    if (syntax.relation() == Decl.ModuleRelation.REPLACES && !base.isReplaceable()) {
      problems.error(
          syntax.span(), "only a replaceable module can be replaced, which " + base + " is not");
    } else if (syntax.relation() == Decl.ModuleRelation.REPLACES && !replaced.add(base)) {
      problems.error(syntax.span(), "a replaceable module may only be replaced once");
    } else if (syntax.relation() == Decl.ModuleRelation.REFINES && base.isReplaceable()) {
      problems.error(syntax.span(), "replaceable module cannot be refined");
    }
    merge(module, base, syntax);
  }

  private void merge(ModuleSymbol module, ModuleSymbol base, Decl.Module syntax) {
    mergeWithRefined(base);
    module.refined = base;
    for (Map.Entry<String, ModuleSymbol.Import> imported : base.imports.entrySet()) {
      if (!module.submodules.containsKey(imported.getKey())) {
        module.imports.putIfAbsent(imported.getKey(), imported.getValue());
      }
    }
    // A nested module cannot see its parent's declarations, so it is shared, not copied.
    for (Map.Entry<String, ModuleSymbol> nested : base.submodules.entrySet()) {
      if (module.submodules.putIfAbsent(nested.getKey(), nested.getValue()) != null) {
        problems.error(
            syntax.span(), "a refining module cannot redeclare module " + nested.getKey());
      }
    }
    module.exportDeclarations.addAll(
        0, base.exportDeclarations.stream().map(set -> named(set, base)).toList());
  }

  /** An export set without a name has that of the module which declares it. */
  private static Decl.Export named(Decl.Export d, ModuleSymbol base) {
    return d.name() != null
        ? d
        : new Decl.Export(
            d.span(),
            d.modifiers(),
            d.attributes(),
            new Name(d.span(), base.defaultSet()),
            d.refining(),
            d.clauses());
  }

  private void bind(ModuleSymbol module, String name) {
    ModuleSymbol.Import imported = module.imports.get(name);
    if (imported == null || !started.add(module.path + " " + name)) {
      return;
    }
    Decl.Import declaration = imported.syntax();
    ModuleSymbol home = imported.home();
    String first = declaration.target().get(0).text();
    // What a refinement adds cannot capture the target of an import that it inherits.
    boolean local = home.submodules.containsKey(first) || home.imports.containsKey(first);
    ModuleSymbol found = find(local ? module : null, home, declaration.target());
    if (found == null) {
      return;
    }
    ModuleSymbol target = found.original;
    mergeWithRefined(target);
    ModuleSymbol namesake = module.submodules.get(name);
    if (namesake != null && (namesake != target || !declaration.opened())) {
      problems.error(
          declaration.span(),
          "Import declaration uses same name as a module in the same scope: " + name);
    }
    if (target.isAbstract() && module.isConcrete() && !declaration.isAbstract()) {
      problems.error(
          declaration.span(),
          "a compiled module (%s) is not allowed to import an abstract module (%s)"
              .formatted(module, target));
    }
    Set<String> sets = exportSets(declaration, found);
    declaration.exports().forEach(set -> bindings.exportSet(set, target));
    ModuleSymbol source =
        declaration.isAbstract() ? facade(module, name, declaration, target) : target;
    ModuleSymbol view = sets.isEmpty() ? source : source.through(sets);
    module.aliases.put(name, view);
    module.importedNames.put(
        name,
        declaration.alias() != null
            ? declaration.alias().span()
            : Objects.requireNonNull(
                declarationsOfNames.get(
                    declaration.target().get(declaration.target().size() - 1).span())));
    if (declaration.opened()) {
      module.opened.add(view);
    }
  }

  /** The sets that an import names, or else those of the import that it renames. */
  private Set<String> exportSets(Decl.Import declaration, ModuleSymbol found) {
    ModuleSymbol target = found.original;
    Set<String> declared = target.exportSets().names();
    Set<String> named = new HashSet<>();
    for (Name name : declaration.exports()) {
      named.add(name.text());
      if (!declared.contains(name.text())) {
        problems.error(
            name.span(), "no export set '%s' in module '%s'".formatted(name.text(), target));
      }
    }
    Set<String> sets = named.isEmpty() ? found.sets : named;
    if (sets.isEmpty() && !declared.isEmpty() && !declared.contains(target.defaultSet())) {
      problems.error(declaration.span(), "no default export set declared in module: " + target);
    }
    return sets;
  }

  /** An abstract import stands for any refinement of its module, so it gets one of its own. */
  private ModuleSymbol facade(
      ModuleSymbol module, String name, Decl.Import declaration, ModuleSymbol target) {
    for (ModuleSymbol outer = module; outer != null; outer = outer.parent) {
      if (outer.isFacade && behindFacades(outer) == behindFacades(target)) {
        return target; // A cycle, which is reported later.
      }
    }
    Span span = declaration.span();
    Decl.Module syntax =
        new Decl.Module(
            span,
            List.of(new Modifier(span, Modifier.Kind.ABSTRACT)),
            List.of(),
            List.of(new Name(span, name)),
            Decl.ModuleRelation.REFINES,
            declaration.target(),
            new Decl.Body(span, List.of()));
    ModuleSymbol facade = new ModuleSymbol(name, module);
    facade.syntax = syntax;
    facade.isFacade = true;
    facade.options = target.options;
    facade.functionsAreGhost = target.functionsAreGhost;
    all.add(facade);
    merged.add(facade);
    merge(facade, target, syntax);
    return facade;
  }

  static ModuleSymbol behindFacades(ModuleSymbol module) {
    return module.isFacade ? behindFacades(Objects.requireNonNull(module.refined)) : module;
  }

  /** The first name is looked up from the inside out, the others in what the one before exports. */
  private @Nullable ModuleSymbol find(
      @Nullable ModuleSymbol inner, ModuleSymbol home, List<Name> path) {
    ModuleSymbol found = inner == null ? null : child(inner, path.get(0));
    for (ModuleSymbol scope = home.parent; scope != null && found == null; scope = scope.parent) {
      found = child(scope, path.get(0));
    }
    int position = 0;
    while (found != null) {

      if (++position == path.size()) {
        break;
      }
      String name = path.get(position).text();
      ModuleSymbol next = child(found.original, path.get(position));
      found.original.exportSets();
      boolean encloses = home.path.startsWith(found.path + ".");
      found = encloses || found.shown == null || found.shown.provides(name) ? next : null;
    }
    if (found == null) {
      List<String> names = new ArrayList<>();
      for (Name name : path) {
        names.add(name.text());
      }
      String where = " (position " + position + " in path " + String.join(".", names) + ")";
      problems.error(
          path.get(position).span(),
          "module " + names.get(position) + " does not exist" + (path.size() > 1 ? where : ""));
    }
    return found;
  }

  private @Nullable ModuleSymbol child(ModuleSymbol module, Name written) {
    String name = written.text();
    mergeWithRefined(module);
    if (!module.submodules.containsKey(name)) {
      bind(module, name);
    }
    ModuleSymbol found = module.moduleNamed(name);
    if (found != null) {
      declarationsOfNames.put(written.span(), bindings.module(written.span(), name, module, found));
    }
    return found;
  }

  private void checkAbstractImports(ModuleSymbol module) {
    for (Map.Entry<String, ModuleSymbol.Import> entry : module.imports.entrySet()) {
      Decl.Import declaration = entry.getValue().syntax();
      if (declaration.isAbstract() && module.isConcrete() && entry.getValue().home() == module) {
        problems.error(
            declaration.span(), "an abstract import is allowed only in an abstract module");
      }
    }
    if (module.refined != null) {
      for (Map.Entry<String, ModuleSymbol.Import> entry : module.refined.imports.entrySet()) {
        checkReplacement(module, module.refined, entry.getKey(), entry.getValue());
      }
    }
  }

  private void checkReplacement(
      ModuleSymbol module, ModuleSymbol base, String name, ModuleSymbol.Import old) {
    ModuleSymbol.Import now = module.imports.get(name);
    if (now != null && now.home() != module) {
      return;
    }
    Span span = now != null ? now.syntax().span() : Objects.requireNonNull(module.syntax).span();
    ModuleSymbol wanted = behindFacades(Objects.requireNonNull(base.moduleNamed(name)).original);
    ModuleSymbol given = Objects.requireNonNull(module.moduleNamed(name)).original;
    while (given != null && given != wanted) {
      given = given.refined;
    }
    if (!old.syntax().isAbstract() || given == null) {
      problems.error(
          span,
          "a module (" + name + ") can only be replaced by a refinement of an abstract import");
    } else if (now != null && now.syntax().opened() != old.syntax().opened()) {
      problems.error(
          span,
          "%s in %s %s be imported with \"opened\" to match the corresponding import in its refinement base %s"
              .formatted(name, module, old.syntax().opened() ? "must" : "cannot", base));
    }
  }

  private void checkAcyclic(ModuleSymbol module, List<ModuleSymbol> path) {
    Boolean done = checked.putIfAbsent(module, false);
    if (done != null) {
      if (!done) {
        reportCycle(path.subList(path.indexOf(module), path.size()));
      }
      return;
    }
    path.add(module);
    for (ModuleSymbol nested : module.submodules.values()) {
      checkAcyclic(nested, path);
    }
    for (ModuleSymbol imported : module.aliases.values()) {
      checkAcyclic(imported.original, path);
    }
    if (module.refined != null) {
      checkAcyclic(module.refined, path);
    }
    path.remove(path.size() - 1);
    checked.put(module, true);
  }

  private void reportCycle(List<ModuleSymbol> cycle) {
    StringBuilder names = new StringBuilder();
    Span span = Span.NONE;
    for (ModuleSymbol member : cycle) {
      names.append(member.name).append(" -> ");
      span = member.syntax == null ? span : member.syntax.span();
    }
    problems.error(
        span,
        "module definition contains a cycle (note: parent modules implicitly depend on submodules): "
            + names
            + cycle.get(0).name);
  }
}
