package dtac.front.resolve;

import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the tree of modules and finds what each import names. */
final class Modules {
  private final Symbols symbols;
  private final Problems problems;
  private final Set<Decl.Import> started = Collections.newSetFromMap(new IdentityHashMap<>());

  /** True once a module's dependencies are all checked, false while they are being followed. */
  private final Map<ModuleSymbol, Boolean> checked = new HashMap<>();

  private Modules(Symbols symbols) {
    this.symbols = symbols;
    this.problems = symbols.problems;
  }

  static void build(Symbols symbols, List<Decl> topLevel) {
    Modules modules = new Modules(symbols);
    symbols.modules.add(symbols.root);
    modules.fill(symbols.root, topLevel);
    for (ModuleSymbol module : symbols.modules) {
      modules.chooseFunctionSyntax(module);
      for (Decl.Import declaration : module.imports.values()) {
        modules.bind(module, declaration);
      }
    }
    modules.checkAcyclic(symbols.root, new ArrayList<>());
  }

  private void fill(ModuleSymbol module, List<Decl> declarations) {
    for (Decl declaration : declarations) {
      module.declarations.add(declaration);
      if (declaration instanceof Decl.Module nested) {
        declare(module, nested);
      } else if (declaration instanceof Decl.Import imported) {
        String name = localName(imported);
        if (module.imports.putIfAbsent(name, imported) != null) {
          problems.error(imported.span(), "Duplicate name of import: " + name);
        }
      } else if (declaration instanceof Decl.Export) {
        problems.unsupported(declaration.span(), "export sets");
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
        symbols.modules.add(next);
      }
      module = next;
    }
    if (module.syntax != null) {
      problems.error(syntax.span(), "Duplicate module name: " + module.name);
      return;
    }
    if (syntax.relation() != Decl.ModuleRelation.NONE || syntax.has(Modifier.Kind.REPLACEABLE)) {
      problems.unsupported(syntax.span(), "module refinement");
    }
    module.syntax = syntax;
    fill(module, syntax.body().members());
  }

  private static String localName(Decl.Import declaration) {
    List<Name> target = declaration.target();
    return (declaration.alias() != null ? declaration.alias() : target.get(target.size() - 1))
        .text();
  }

  private void chooseFunctionSyntax(ModuleSymbol module) {
    module.functionsAreGhost =
        module.parent != null
            ? module.parent.functionsAreGhost
            : symbols.options.functionSyntax3() || symbols.options.dialect1();
    if (module.syntax == null) {
      return;
    }
    for (Attr attribute : module.syntax.attributes()) {
      if (Attributes.nameOf(attribute).equals("options")) {
        for (Argument argument : attribute.arguments()) {
          if (argument.value() instanceof Expression.StringLiteral option) {
            applyOption(module, option);
          } else {
            problems.error(argument.span(), "the argument of :options must be a string literal");
          }
        }
      }
    }
  }

  private void applyOption(ModuleSymbol module, Expression.StringLiteral option) {
    String text = option.value().replace("-", "").replace("/", "").replace('=', ':');
    switch (text.toLowerCase(Locale.ROOT)) {
      case "functionsyntax:3" -> module.functionsAreGhost = true;
      case "functionsyntax:4" -> module.functionsAreGhost = false;
      case "quantifiersyntax:4" -> {}
      default -> problems.unsupported(option.span(), "the module option " + option.value());
    }
  }

  private void bind(ModuleSymbol module, Decl.Import declaration) {
    if (!started.add(declaration)) {
      return;
    }
    String name = localName(declaration);
    if (declaration.isAbstract() || !declaration.exports().isEmpty()) {
      problems.unsupported(
          declaration.span(), declaration.isAbstract() ? "abstract imports" : "export sets");
      return;
    }
    ModuleSymbol target = find(module, declaration.target());
    if (target == null) {
      return;
    }
    ModuleSymbol namesake = module.submodules.get(name);
    if (namesake != null && (namesake != target || !declaration.opened())) {
      problems.error(
          declaration.span(),
          "Import declaration uses same name as a module in the same scope: " + name);
    }
    if (target.isAbstract() && !module.isAbstract()) {
      problems.error(
          declaration.span(),
          "a compiled module (%s) is not allowed to import an abstract module (%s)"
              .formatted(module, target));
    }
    module.aliases.put(name, target);
    if (declaration.opened()) {
      module.opened.add(target);
    }
  }

  /** The first name is looked up from the inside out, the others in the module before them. */
  private @Nullable ModuleSymbol find(ModuleSymbol from, List<Name> path) {
    ModuleSymbol found = null;
    for (ModuleSymbol scope = from; scope != null && found == null; scope = scope.parent) {
      found = child(scope, path.get(0).text());
    }
    int position = 0;
    while (found != null && ++position < path.size()) {
      found = child(found, path.get(position).text());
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

  private @Nullable ModuleSymbol child(ModuleSymbol module, String name) {
    Decl.Import imported = module.imports.get(name);
    if (imported != null && !module.submodules.containsKey(name)) {
      bind(module, imported);
    }
    return module.moduleNamed(name);
  }

  private void checkAcyclic(ModuleSymbol module, List<ModuleSymbol> path) {
    Boolean done = checked.putIfAbsent(module, false);
    if (done != null) {
      if (!done) {
        List<String> names = new ArrayList<>();
        Span span = Span.NONE;
        for (ModuleSymbol member : path.subList(path.indexOf(module), path.size())) {
          names.add(member.name);
          span = member.syntax == null ? span : member.syntax.span();
        }
        problems.error(
            span,
            "module definition contains a cycle (note: parent modules implicitly depend on"
                + " submodules): %s -> %s".formatted(String.join(" -> ", names), module.name));
      }
      return;
    }
    path.add(module);
    for (ModuleSymbol nested : module.submodules.values()) {
      checkAcyclic(nested, path);
    }
    for (ModuleSymbol imported : module.aliases.values()) {
      checkAcyclic(imported, path);
    }
    path.remove(path.size() - 1);
    checked.put(module, true);
  }
}
