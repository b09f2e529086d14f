package dtac.front.resolve.checks;

import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.SynonymUse;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.rules.RuleChecker;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.ProgramView;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the characteristics that a synonym, a subset type or a refined abstract type promises. */
final class TypePromises {

  private final Program program;
  private final DependencyGraph graph;
  private final TypeTraits traits;
  private final Problems problems;

  TypePromises(SymbolTable symbols, Program whole, DependencyGraph graph, Problems problems) {
    // A synonym has no declaration, but here its type parameters are asked about.
    this.program =
        new ProgramView(whole) {
          @Override
          public Declaration declaration(Id id) {
            TypeSymbol type = symbols.type(id);
            return type == null || type.kind != TypeSymbol.Kind.SYNONYM
                ? viewed.declaration(id)
                : new TypeDecl.AbstractType(
                    type.syntax.span(),
                    id,
                    List.of(),
                    type.typeParameters,
                    List.of(),
                    List.of(),
                    Set.of());
          }
        };
    this.graph = graph;
    this.traits = new TypeTraits(program);
    this.problems = problems;
  }

  /** The arguments of a synonym must have what its parameters demand even of ghost code. */
  void check(SynonymUse use) {
    for (int i = 0; i < use.arguments().size(); i++) {
      Type argument = use.arguments().get(i);
      for (TypeParameter.Characteristic needed :
          use.synonym().typeParameters.get(i).characteristics()) {
        String lack =
            needed == TypeParameter.Characteristic.EQUALITY || TypeInference.hasUnknowns(argument)
                ? null
                : lack(
                    argument,
                    needed == TypeParameter.Characteristic.NO_REFERENCES
                        ? TypeParam.Characteristic.NO_REFERENCES
                        : TypeParam.Characteristic.NONEMPTY);
        if (lack != null) {
          problems.error(
              use.span(),
              "type parameter passed to type %s must %s (got %s)"
                  .formatted(use.synonym().id.name(), lack, argument));
        }
      }
    }
  }

  void check(TypeSymbol type) {
    boolean isSynonym = type.kind == TypeSymbol.Kind.SYNONYM;
    if (isSynonym && !type.typeParameters.isEmpty()) {
      checkParameters(type);
    }
    List<TypeParam.Characteristic> promised = new ArrayList<>(type.promised);
    if (type.syntax instanceof Decl.Type syntax && syntax.definition() != null) {
      promised.addAll(syntax.characteristics());
    }
    for (TypeParam.Characteristic characteristic : promised) {
      String lack = lack(isSynonym ? baseOf(type) : type.self(), characteristic);
      if (lack == null
          && type.kind == TypeSymbol.Kind.SUBSET
          && type.definition != null
          && type.definition.witness() == null) {
        lack = lack(baseOf(type), characteristic);
      }
      if (lack != null) {
        problems.error(
            type.syntax.span(),
            "to have the characteristic that is declared for it, %s '%s' must %s"
                .formatted(type.kind.word, type.id, lack));
      }
    }
  }

  private static Type baseOf(TypeSymbol type) {
    return Objects.requireNonNull(type.base);
  }

  /** A synonym is expanded wherever it is used, so its use of its parameters is checked apart. */
  private void checkParameters(TypeSymbol type) {
    Span span = type.syntax.span();
    Variable value = new Variable(span, "_x", 0, baseOf(type), false, Variable.Kind.BOUND);
    new RuleChecker(program, graph, Set.of())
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
        .forEach(problems::add);
  }

  private @Nullable String lack(Type type, TypeParam.Characteristic characteristic) {
    return switch (characteristic) {
      case EQUALITY -> traits.supportsEquality(type) ? null : "support equality";
      case AUTO_INIT -> traits.hasCompiledDefault(type) ? null : "support auto-initialization";
      case NONEMPTY -> traits.isNonempty(type) ? null : "be nonempty";
      case NO_REFERENCES -> traits.mayHoldReferences(type) ? "contain no references" : null;
    };
  }
}
