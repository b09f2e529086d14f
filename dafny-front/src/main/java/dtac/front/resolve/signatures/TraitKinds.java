package dtac.front.resolve.signatures;

import dtac.front.LanguageOptions;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeNames;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.syntax.Decl;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides which traits are reference types: all by default, and under {@code --general-traits}
 * those that extend {@code object}. No type can be resolved before that, so it goes by the names
 * alone.
 */
final class TraitKinds {
  private final Symbols symbols;
  private final Set<DeclaredSymbol> undecided;

  private TraitKinds(Symbols symbols, List<DeclaredSymbol> fresh) {
    this.undecided =
        fresh.stream().filter(TypeSymbol.class::isInstance).collect(Collectors.toSet());
    this.symbols = symbols;
  }

  static void decide(Symbols symbols, List<DeclaredSymbol> fresh) {
    TraitKinds kinds = new TraitKinds(symbols, fresh);
    for (DeclaredSymbol symbol : fresh) {
      if (symbol instanceof TypeSymbol type) {
        symbols.inSignature(type, () -> kinds.isReference(type));
      }
    }
  }

  private boolean isReference(TypeSymbol type) {
    if (type.kind == TypeSymbol.Kind.TRAIT
        && type.module().options.generalTraits() != LanguageOptions.GeneralTraits.LEGACY
        && undecided.remove(type)) {
      type.isGeneralTrait =
          Declarations.parentsOf(type.syntax).stream()
              .noneMatch(parent -> isReference(type, parent));
      for (MemberSymbol member : type.members.values()) {
        if (type.isGeneralTrait && member.syntax instanceof Decl.Fields) {
          symbols.problems.error(
              member.span,
              "mutable fields are allowed only in reference types (declare the field as a 'const', or the trait with 'extends object')");
        }
      }
    }
    return type.isReference();
  }

  private boolean isReference(TypeSymbol heir, TypeExpr parent) {
    if (!(parent instanceof TypeExpr.Named named)) {
      return false;
    }
    TypeSymbol trait = TypeNames.inDefinition(symbols, heir).declarationAt(named.segments());
    return trait == null
        ? named.segments().get(0).name().text().equals(Id.OBJECT.name())
        : isReference(trait);
  }
}
