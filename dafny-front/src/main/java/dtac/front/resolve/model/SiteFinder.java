package dtac.front.resolve.model;

import dtac.front.load.Loaded;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleTable;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the declarations in the files of one version. */
record SiteFinder(Loaded files, SymbolTable table, SemanticModel.Placer positions) {
  /** The innermost one around an offset. */
  Site at(Source source, int offset) {
    List<Site> around = in(source, span -> span.start() <= offset && offset <= span.end());
    return around.isEmpty()
        ? new Site(table.tree.root, List.of(), null)
        : around.get(around.size() - 1);
  }

  /** Those whose present places pass a test, as do all that hold them. Outer ones come first. */
  List<Site> in(Source source, Predicate<Span> wanted) {
    List<Site> found = new ArrayList<>();
    collect(declarationsOf(source), table.tree.root, null, wanted, found);
    return found;
  }

  List<Decl> declarationsOf(Source source) {
    return files.files().stream()
        .filter(file -> file.source().name().equals(source.name()))
        .findFirst()
        .map(file -> file.tree().declarations())
        .orElse(List.of());
  }

  private void collect(
      List<Decl> declarations,
      ModuleSymbol module,
      @Nullable TypeSymbol owner,
      Predicate<Span> wanted,
      List<Site> into) {
    for (Decl written : declarations) {
      Span place = positions.place(written.span());
      if (place == null || !wanted.test(place)) {
        continue;
      }
      ModuleSymbol inner = module;
      TypeSymbol type = null;
      if (written instanceof Decl.Module nested) {
        for (Name name : nested.path()) {
          inner = inner.submodules.getOrDefault(name.text(), inner);
        }
      } else if (Declarations.isType(written)) {
        type = table.in(module.path).types.get(Declarations.namesOf(written).get(0));
      }
      into.add(
          new Site(
              inner,
              type != null ? List.of(type) : membersOf(written, table.in(module.path), owner),
              written));
      collect(Declarations.membersOf(written), inner, type, wanted, into);
    }
  }

  private static List<DeclaredSymbol> membersOf(
      Decl written, ModuleTable in, @Nullable TypeSymbol owner) {
    List<DeclaredSymbol> symbols = new ArrayList<>();
    for (String name : Declarations.namesOf(written)) {
      DeclaredSymbol symbol =
          written instanceof Decl.Iterator
              ? in.types.get(name)
              : owner == null ? in.members.get(name) : owner.members.get(name);
      if (symbol != null) {
        symbol.forEach(symbols::add);
      }
    }
    return symbols.isEmpty() && owner != null ? List.of(owner) : symbols;
  }
}
