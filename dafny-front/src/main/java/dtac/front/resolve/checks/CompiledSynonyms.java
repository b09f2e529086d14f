package dtac.front.resolve.checks;

import dtac.front.analysis.Walker;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.SynonymUse;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Declaration;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks that the arguments of a synonym have equality and a default value, where it demands them
 * and is written as the type of a compiled variable.
 */
final class CompiledSynonyms {
  private final Program program;
  private final TypeTraits traits;
  private final Problems problems;
  private final Map<Span, SynonymUse> uses = new HashMap<>();

  private CompiledSynonyms(Program program, Problems problems) {
    this.program = program;
    this.traits = new TypeTraits(program);
    this.problems = problems;
  }

  static void check(
      MemberSymbol member, List<SynonymUse> uses, Program program, Problems problems) {
    if (!member.isGhost() && uses.stream().anyMatch(CompiledSynonyms::demandsAnything)) {
      CompiledSynonyms checker = new CompiledSynonyms(program, problems);
      uses.forEach(use -> checker.uses.put(use.span(), use));
      checker.check(member);
    }
  }

  private static boolean demandsAnything(SynonymUse use) {
    return use.synonym().typeParameters.stream()
        .anyMatch(parameter -> !parameter.characteristics().isEmpty());
  }

  private void check(MemberSymbol member) {
    Declaration declaration = program.declaration(member.id);
    Ghosts ghosts = Ghosts.of(program, declaration);
    Map<Span, Variable> compiled = new HashMap<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        if (variable.kind() != Variable.Kind.BOUND && !ghosts.isGhost(variable)) {
          compiled.put(variable.span(), variable);
        }
      }
    }.declaration(declaration);
    variables(member, member.syntax, compiled);
    if (member.declaredType != null) {
      written(member, member.declaredType, false);
    } else if (member.syntax instanceof Decl.Function function && function.result() != null) {
      written(member, function.result().type(), true);
    }
  }

  private void variables(MemberSymbol member, Node node, Map<Span, Variable> compiled) {
    if (node instanceof Binder local
        && local.type() != null
        && compiled.containsKey(local.name().span())) {
      written(member, local.type(), false);
    } else if (node instanceof Parameter formal
        && formal.name() != null
        && compiled.containsKey(formal.name().span())) {
      written(member, formal.type(), true);
    }
    node.children().forEach(child -> variables(member, child, compiled));
  }

  private void written(MemberSymbol member, Node type, boolean inSignature) {
    SynonymUse use = type instanceof Name name ? uses.get(name.span()) : null;
    for (int i = 0; use != null && i < use.arguments().size(); i++) {
      Type argument = use.arguments().get(i);
      if (TypeInference.hasUnknowns(argument)) {
        continue;
      }
      Set<TypeParameter.Characteristic> needed =
          use.synonym().typeParameters.get(i).characteristics();
      // A signature gives the member's own type parameters the equality that it needs.
      boolean inferred =
          inSignature && argument instanceof Type.Parameter own && own.owner().equals(member.id);
      boolean lacksEquality =
          needed.contains(TypeParameter.Characteristic.EQUALITY)
              && !inferred
              && !traits.supportsEquality(argument);
      if (lacksEquality
          || (needed.contains(TypeParameter.Characteristic.AUTO_INIT)
              && !traits.hasCompiledDefault(argument))) {
        problems.error(
            use.span(),
            "type parameter passed to type %s must support %s (got %s)"
                .formatted(
                    use.synonym().name,
                    lacksEquality ? "equality" : "auto-initialization",
                    argument));
      }
    }
    if (!(type instanceof TypeExpr.Component component && component.ghost())) {
      type.children().forEach(child -> written(member, child, inSignature));
    }
  }
}
