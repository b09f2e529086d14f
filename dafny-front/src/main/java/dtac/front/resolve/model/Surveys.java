package dtac.front.resolve.model;

import dtac.front.resolve.declare.DeclarationResolver;
import dtac.front.resolve.symbols.Binding;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeNames;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Problems;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the resolver finds in each declaration and module header. For one thread at a time. */
final class Surveys {
  private final SymbolTable table;
  private final Map<Id, Bindings> done = new HashMap<>();

  Surveys(SymbolTable table) {
    this.table = table;
  }

  Bindings of(DeclaredSymbol symbol) {
    return done.computeIfAbsent(symbol.id, id -> survey(symbol));
  }

  private Bindings survey(DeclaredSymbol symbol) {
    Bindings found = new Bindings();
    Symbols symbols = DeclarationResolver.symbols(table, new Problems(), found);
    found.note(Bindings.nameOf(symbol), symbol.name(), symbol);
    symbol.typeParameters().forEach(parameter -> found.typeParameter(parameter.span(), parameter));
    if (symbol instanceof TypeSymbol type) {
      type.constructors.forEach(
          (name, constructor) -> {
            found.note(constructor.syntax.name().span(), name, constructor);
            constructor.fields.forEach(field -> found.destructor(field.span(), field.name(), type));
          });
    }
    TypeSymbol owner = symbol instanceof MemberSymbol member ? member.owner : (TypeSymbol) symbol;
    TypeNames names =
        new TypeNames(
            symbols,
            symbol.module(),
            owner,
            symbol.typeParameters(),
            (span, name, count) -> Collections.nCopies(count, Type.Basic.INT));
    heading(symbol.syntax(), names, symbols.problems);
    DeclarationResolver.resolve(symbols, symbol);
    return found;
  }

  /** The types of a heading were resolved with the signature, when nobody listened. */
  private static void heading(Node node, TypeNames names, Problems problems) {
    if (node instanceof TypeExpr written) {
      problems.attempt(() -> names.resolve(written));
    } else if (!(node instanceof Expression
        || node instanceof Statement
        || node instanceof Decl.Body)) {
      node.children().forEach(child -> heading(child, names, problems));
    }
  }

  /** The names that a module's header and imports declare, and those in its export sets. */
  List<Binding> of(ModuleSymbol module) {
    Bindings found = new Bindings();
    if (module.syntax != null && !module.isFacade) {
      found.note(
          module.syntax.path().get(module.syntax.path().size() - 1).span(), module.name, module);
    }
    module.imports.forEach(
        (name, imported) -> {
          Name alias = imported.syntax().alias();
          ModuleSymbol target = module.aliases.get(name);
          if (alias != null && target != null) {
            found.note(alias.span(), name, target);
          }
        });
    module.exportDeclarations.stream()
        .flatMap(set -> set.clauses().stream())
        .flatMap(clause -> clause.names().stream())
        .forEach(name -> exported(module, name.path(), found));
    return found.all();
  }

  private void exported(ModuleSymbol module, List<Name> path, Bindings found) {
    Name first = path.get(0);
    Stream.of(Namespace.MODULES_AND_TYPES, Namespace.MEMBERS)
        .flatMap(namespace -> table.own(module, namespace, first.text()).stream())
        .limit(1)
        .forEach(
            symbol -> {
              found.note(first.span(), first.text(), symbol);
              MemberSymbol member =
                  path.size() > 1 && symbol instanceof TypeSymbol type
                      ? type.member(path.get(1).text())
                      : null;
              if (member != null) {
                found.note(path.get(1).span(), member.name(), member);
              }
            });
  }
}
