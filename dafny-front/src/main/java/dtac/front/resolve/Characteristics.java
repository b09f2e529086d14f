package dtac.front.resolve;

import dtac.front.analysis.DependencyGraph;
import dtac.front.analysis.TypeTraits;
import dtac.front.resolve.infer.Inference;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.SynonymUse;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.rules.Rules;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the characteristics that a synonym, a subset type or a refined abstract type promises. */
final class Characteristics {

  private Characteristics() {}

  /** The arguments of synonyms must have what the parameters demand even of ghost code. */
  static void checkSynonymUses(Symbols symbols, Program program) {
    TypeTraits traits = null;
    for (SynonymUse use : List.copyOf(symbols.synonymUses)) {
      for (int i = 0; i < use.arguments().size(); i++) {
        Type argument = use.arguments().get(i);
        for (TypeParameter.Characteristic needed : TypeParameter.Characteristic.values()) {
          if (needed == TypeParameter.Characteristic.EQUALITY
              || !use.synonym().typeParameters.get(i).characteristics().contains(needed)
              || Inference.hasUnknowns(argument)) {
            continue;
          }
          traits = traits == null ? new TypeTraits(withSynonyms(symbols, program)) : traits;
          String lack =
              lack(
                  traits,
                  argument,
                  needed == TypeParameter.Characteristic.NO_REFERENCES
                      ? TypeParam.Characteristic.NO_REFERENCES
                      : TypeParam.Characteristic.NONEMPTY);
          if (lack != null) {
            symbols.problems.error(
                use.span(),
                "type parameter passed to type %s must %s (got %s)"
                    .formatted(use.synonym().id.name(), lack, argument));
          }
        }
      }
    }
    symbols.synonymUses.clear();
  }

  static void check(
      Symbols symbols, List<TypeSymbol> types, Program program, DependencyGraph graph) {
    checkSynonyms(symbols, types, program, graph);
    checkSynonymUses(symbols, program);
    TypeTraits traits = null;
    for (TypeSymbol type : types) {
      List<TypeParam.Characteristic> promised =
          new ArrayList<>(type.module().promises.getOrDefault(type.id.name(), List.of()));
      if (type.syntax instanceof Decl.Type syntax && syntax.definition() != null) {
        promised.addAll(syntax.characteristics());
      }
      for (TypeParam.Characteristic characteristic : promised) {
        traits = traits == null ? new TypeTraits(withSynonyms(symbols, program)) : traits;
        Type actual = type.kind == TypeSymbol.Kind.SYNONYM ? symbols.baseOf(type) : type.self();
        String lack = lack(traits, actual, characteristic);
        if (lack == null
            && type.kind == TypeSymbol.Kind.SUBSET
            && type.definition != null
            && type.definition.witness() == null) {
          lack = lack(traits, symbols.baseOf(type), characteristic);
        }
        if (lack != null) {
          symbols.problems.error(
              type.syntax.span(),
              "to have the characteristic that is declared for it, %s '%s' must %s"
                  .formatted(type.kind.word, type.id, lack));
        }
      }
    }
  }

  /** A synonym is expanded wherever it is used, so its use of its parameters is checked apart. */
  private static void checkSynonyms(
      Symbols symbols, List<TypeSymbol> types, Program program, DependencyGraph graph) {
    Rules rules = null;
    for (TypeSymbol type : types) {
      if (type.kind == TypeSymbol.Kind.SYNONYM && !type.typeParameters.isEmpty()) {
        if (rules == null) {
          rules = new Rules(withSynonyms(symbols, program), graph, Set.of());
        }
        Span span = type.syntax.span();
        Variable value =
            new Variable(span, "_x", 0, symbols.baseOf(type), false, Variable.Kind.BOUND);
        rules
            .check(
                new TypeDecl.Constrained(
                    span,
                    type.id,
                    List.of(),
                    type.typeParameters,
                    List.of(),
                    List.of(),
                    false,
                    value,
                    null,
                    TypeDecl.WitnessKind.NONE,
                    null))
            .forEach(symbols.problems::add);
      }
    }
  }

  /** A synonym has no declaration, but here its type parameters are asked about. */
  private static Program withSynonyms(Symbols symbols, Program program) {
    Map<Id, Declaration> synonyms = new HashMap<>();
    for (TypeSymbol type : symbols.types) {
      if (type.kind == TypeSymbol.Kind.SYNONYM) {
        synonyms.put(
            type.id,
            new TypeDecl.AbstractType(
                type.syntax.span(),
                type.id,
                List.of(),
                type.typeParameters,
                List.of(),
                List.of(),
                Set.of()));
      }
    }
    return new Overlay(program, synonyms::get);
  }

  private static @Nullable String lack(
      TypeTraits traits, Type type, TypeParam.Characteristic characteristic) {
    return switch (characteristic) {
      case EQUALITY -> traits.supportsEquality(type) ? null : "support equality";
      case AUTO_INIT -> traits.hasCompiledDefault(type) ? null : "support auto-initialization";
      case NONEMPTY -> traits.isNonempty(type) ? null : "be nonempty";
      case NO_REFERENCES -> traits.mayHoldReferences(type) ? "contain no references" : null;
    };
  }
}
