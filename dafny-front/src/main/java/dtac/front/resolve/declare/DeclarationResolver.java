package dtac.front.resolve.declare;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.expr.Attributes;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Problems;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.InstanceTooLarge;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the typed declaration of a symbol, and reports what is wrong in it. */
public final class DeclarationResolver {
  private DeclarationResolver() {}

  /** A way into some signatures that can infer what they leave out. */
  public static Symbols symbols(SymbolTable table, Problems problems, Bindings bindings) {
    return new Symbols(table, new OmittedTypes(), problems, bindings);
  }

  /** Null for a synonym, and after some errors. */
  public static @Nullable Declaration resolve(Symbols symbols, DeclaredSymbol symbol) {
    try {
      return symbols.problems.attempt(
          () ->
              symbol instanceof TypeSymbol type
                  ? new TypeDeclarations(symbols, type).resolve()
                  : new MemberDeclarations(symbols, (MemberSymbol) symbol).resolve());
    } catch (InstanceTooLarge e) {
      symbols.problems.add(
          e.at(symbol instanceof MemberSymbol member ? member.span : symbol.syntax().span()));
      return null;
    }
  }

  public static List<Attribute> attributesOf(Symbols symbols, ModuleSymbol module) {
    List<Attribute> resolved =
        module.attributes().isEmpty()
            ? null
            : symbols.problems.attempt(
                () -> {
                  Body body = new Body(symbols, new AllForms(), module, null, null);
                  List<Supplier<Attribute>> attributes =
                      Attributes.resolve(body, module.attributes());
                  body.solve();
                  return body.finish(ExprDraft.all(attributes));
                });
    return resolved == null ? List.of() : resolved;
  }
}
