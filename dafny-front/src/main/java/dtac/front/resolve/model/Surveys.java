package dtac.front.resolve.model;

import dtac.front.resolve.declare.DeclarationResolver;
import dtac.front.resolve.symbols.Binding;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeNames;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the resolver finds in each declaration and module header. For one thread at a time. */
final class Surveys {
  private final SymbolTable table;
  private final Map<Id, Bindings> done = new HashMap<>();
  private final Map<ModuleSymbol, Bindings> headers = new HashMap<>();

  Surveys(SymbolTable table) {
    this.table = table;
  }

  /** All that has a say on the text of a site, and on some other text. */
  List<Bindings> of(Site site) {
    if (site.symbols().isEmpty()) {
      return List.of(of(site.module()), table.tree.bindings);
    }
    List<Bindings> all = new ArrayList<>();
    site.symbols().forEach(symbol -> all.add(of(symbol)));
    if (site.module().refined != null && site.written() != null) {
      all.add(repeated(site.symbols().get(0), site.written()));
    }
    return all;
  }

  /** A refinement repeats names and types of what it refines, which the merge has dropped. */
  private Bindings repeated(DeclaredSymbol symbol, Decl written) {
    Bindings found = new Bindings();
    heading(written, symbol, DeclarationResolver.symbols(table, new Problems(), found));
    repeatNames(written, of(symbol), found);
    return found;
  }

  private static void repeatNames(Node node, Bindings merged, Bindings into) {
    if (node instanceof Name name) {
      merged.all().stream()
          .filter(
              each ->
                  each.use().equals(each.declaration()) && each.use().text().equals(name.text()))
          .min(Comparator.comparing(each -> !each.use().equals(name.span())))
          .ifPresent(each -> into.repeat(name, each));
    } else if (!(node instanceof Expression
        || node instanceof TypeExpr
        || node instanceof Attr
        || node instanceof Decl.Body
        || node instanceof CasePattern
        || node instanceof Argument)) {
      node.children().forEach(child -> repeatNames(child, merged, into));
    }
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
    heading(symbol.syntax(), symbol, symbols);
    if (symbol.failure != null
        && symbol instanceof MemberSymbol constant
        && constant.syntax instanceof Decl.Constant written
        && written.value() != null) {
      // Its value has an error, which has left it without a type and would end the resolver's work.
      symbols.problems.attempt(() -> symbols.inferrer.typeOf(symbols, constant));
    } else if (symbol.failure != null
        && symbol instanceof TypeSymbol type
        && type.definition != null
        && type.definition.base() == null) {
      symbols.problems.attempt(() -> symbols.inferrer.baseOf(symbols, type));
    }
    DeclarationResolver.resolve(symbols, symbol);
    return found;
  }

  private static void heading(Decl written, DeclaredSymbol symbol, Symbols symbols) {
    TypeSymbol owner = symbol instanceof MemberSymbol member ? member.owner : (TypeSymbol) symbol;
    TypeNames names =
        new TypeNames(
            symbols,
            symbol.module(),
            owner,
            symbol.typeParameters(),
            (span, name, count) -> Collections.nCopies(count, Type.Basic.INT));
    heading(written, names, symbols.problems);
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
  Bindings of(ModuleSymbol module) {
    return headers.computeIfAbsent(module, this::survey);
  }

  private Bindings survey(ModuleSymbol module) {
    Bindings found = new Bindings();
    DeclarationResolver.attributesOf(
        DeclarationResolver.symbols(table, new Problems(), found), module);
    List<Name> path = module.syntax == null || module.isFacade ? List.of() : module.syntax.path();
    ModuleSymbol named = module;
    for (int i = path.size() - 1; i >= 0 && named != null; i--, named = named.parent) {
      found.note(path.get(i).span(), named.name, named);
    }
    module.imports.forEach(
        (name, imported) -> {
          Name alias = imported.syntax().alias();
          ModuleSymbol target = module.aliases.get(name);
          if (alias != null && target != null) {
            found.module(alias.span(), name, module, target);
          }
        });
    for (Decl.Export set : module.exportDeclarations) {
      if (set.name() != null) {
        found.exportSet(set.name(), module);
      }
      for (Decl.ExportClause clause : set.clauses()) {
        for (Decl.QualifiedName name : clause.names()) {
          if (clause.kind() == Decl.ExportKind.EXTENDS) {
            found.exportSet(name.path().get(0), module);
          } else {
            exported(module, name.path(), found);
          }
        }
      }
    }
    return found;
  }

  /** A name exports both the type and the member that have it. */
  private void exported(ModuleSymbol module, List<Name> path, Bindings found) {
    Name first = path.get(0);
    for (Namespace namespace : List.of(Namespace.MODULES_AND_TYPES, Namespace.MEMBERS)) {
      for (Symbol symbol : table.own(module, namespace, first.text())) {
        if (symbol instanceof ModuleSymbol named) {
          found.module(first.span(), first.text(), module, named);
        } else {
          found.note(first.span(), first.text(), symbol);
        }
        MemberSymbol member =
            path.size() > 1 && symbol instanceof TypeSymbol type
                ? type.member(path.get(1).text())
                : null;
        if (member != null) {
          found.note(path.get(1).span(), member.name(), member);
        }
      }
    }
  }

  /** A binding in the present positions; null if it has none. */
  @Nullable Binding placed(Binding binding, SemanticModel.Placer positions) {
    Span use = positions.place(binding.use());
    // An heir may hold an earlier version of a member, in other positions.
    DeclaredSymbol member =
        binding.kind() == Binding.Kind.MEMBER && binding.id() != null
            ? table.find(binding.id())
            : null;
    Span declared =
        positions.place(member == null ? binding.declaration() : Bindings.nameOf(member));
    return use == null || declared == null
        ? null
        : new Binding(use, binding.kind(), declared, binding.id());
  }
}
