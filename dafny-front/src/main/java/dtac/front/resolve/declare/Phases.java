package dtac.front.resolve.declare;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.Draft;
import dtac.front.resolve.expr.Attributes;
import dtac.front.resolve.generate.AutoContracts;
import dtac.front.resolve.generate.Iterators;
import dtac.front.resolve.modules.ModuleView;
import dtac.front.resolve.signatures.EqualityInference;
import dtac.front.resolve.signatures.Inheritance;
import dtac.front.resolve.signatures.Signatures;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Problems;
import dtac.front.source.Rejected;
import dtac.front.syntax.Decl;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Program;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes collected symbols through their signatures to the typed program. */
public final class Phases {
  private Phases() {}

  /** Each step relies on those before it, so the first with an error is the last; then false. */
  public static boolean resolveSignatures(Symbols symbols) {
    Problems problems = symbols.problems;
    if (!problems.any()) {
      Signatures.resolve(symbols);
    }
    if (!problems.any()) {
      Inheritance.resolve(symbols);
      EqualityInference.run(symbols);
    }
    for (TypeSymbol type : symbols.types) {
      if (!problems.any() && AutoContracts.appliesTo(type.syntax)) {
        try {
          AutoContracts.rewrite(symbols, type);
        } catch (Rejected reported) {
          return false;
        }
      }
    }
    if (problems.any()) {
      return false;
    }
    for (TypeSymbol type : symbols.types) {
      if (type.syntax instanceof Decl.Iterator iterator) {
        new Iterators(iterator).complete(symbols, type);
      }
    }
    return true;
  }

  public static @Nullable Program resolveDeclarations(Symbols symbols) {
    Problems problems = symbols.problems;
    Map<Id, Declaration> declarations = new LinkedHashMap<>();
    for (Symbol symbol : symbols.declarations) {
      Declaration declaration = problems.attempt(() -> resolve(symbols, symbol));
      if (declaration != null) {
        declarations.put(declaration.id(), declaration);
      }
    }
    boolean hides = symbols.modules.stream().anyMatch(module -> module.exports != null);
    Map<String, List<Attribute>> attributes = new HashMap<>();
    for (ModuleSymbol module : symbols.modules) {
      List<Attribute> written = problems.attempt(() -> attributesOf(symbols, module));
      attributes.put(
          module.path,
          Declarations.concat(
              written == null ? List.of() : written,
              hides ? ModuleView.describe(symbols, module) : List.of()));
    }
    return problems.any()
        ? null
        : new ResolvedProgram(declarations, attributes, symbols.optionsByModule());
  }

  static @Nullable Declaration resolve(Symbols symbols, Symbol symbol) {
    try {
      if (symbol instanceof TypeSymbol type) {
        return new TypeDeclarations(symbols, type).resolve();
      }
      return new MemberDeclarations(symbols, (MemberSymbol) symbol).resolve();
    } catch (InstanceTooLarge e) {
      symbols.problems.add(
          e.at(
              symbol instanceof TypeSymbol type
                  ? type.syntax.span()
                  : ((MemberSymbol) symbol).span));
      return null;
    }
  }

  private static List<Attribute> attributesOf(Symbols symbols, ModuleSymbol module) {
    Body body = new Body(symbols, new AllForms(), module, null, null);
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, module.attributes());
    body.solve();
    return body.finish(Draft.all(attributes));
  }
}
