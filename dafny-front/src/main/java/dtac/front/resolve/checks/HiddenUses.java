package dtac.front.resolve.checks;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Walker;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tells whether a module comes near anything that export sets hide from it. If it does not, it
 * resolves as it would with the hidden parts cut out, and need not be resolved again.
 */
final class HiddenUses extends Walker {
  private final Program program;
  private final Sight sight;
  private final Set<Id> seen = new HashSet<>();
  private boolean found;

  private HiddenUses(Program program, Sight sight) {
    this.program = program;
    this.sight = sight;
  }

  static boolean arePossible(ResolvedProgram program, List<Id> own, Sight sight) {
    HiddenUses uses = new HiddenUses(program, sight);
    // The typed program does not show where a synonym was used.
    for (String module : sight.partlyShown()) {
      program
          .symbols
          .in(module)
          .types
          .forEach(
              (name, type) ->
                  uses.found |=
                      type.kind == TypeSymbol.Kind.SYNONYM
                          && sight.provides(type.id)
                          && !sight.reveals(type.id));
    }
    for (Id id : own) {
      TypeSymbol type = program.symbols.type(id);
      if (type != null && type.base != null) {
        uses.type(type.base);
      }
      if (!uses.found && program.declares(id)) {
        uses.declared(program.declaration(id));
      }
    }
    return uses.found;
  }

  private void declared(Declaration declaration) {
    declaration.typeParameters().forEach(parameter -> parameter.bounds().forEach(this::type));
    if (declaration instanceof TypeDecl type) {
      type(type.self());
      for (Type ancestor : TypeRelations.of(program).ancestors(type.self())) {
        Id id = requireNonNull(ancestor.declaration());
        found |= !id.isBuiltIn() && !program.type(id).members().stream().allMatch(sight::provides);
      }
    } else if (declaration instanceof Member.Function function) {
      type(function.resultType());
    } else if (declaration instanceof Member.Field field) {
      type(field.type());
    }
    declaration(declaration);
  }

  @Override
  public void variable(Variable variable) {
    type(variable.type());
  }

  @Override
  public void expr(Expr e) {
    type(e.type());
    if (e instanceof Expr.TypeTest test) {
      type(test.tested());
    }
    super.expr(e);
  }

  @Override
  public void rhs(Rhs rhs) {
    Optional.ofNullable(rhs.allocated()).ifPresent(this::type);
    super.rhs(rhs);
  }

  @Override
  public void stmt(Stmt s) {
    found |= s instanceof Stmt.Reveal reveal && !reveal.members().stream().allMatch(sight::reveals);
    super.stmt(s);
  }

  @Override
  public void frame(Frame frame) {
    found |= frame.field() != null && !sight.provides(frame.field());
    super.frame(frame);
  }

  @Override
  public void target(Target target) {
    found |= !sight.provides(target.member());
    target.typeArguments().forEach(this::type);
    super.target(target);
  }

  private void type(Type type) {
    type.arguments().forEach(this::type);
    Id id = type.declaration();
    if (id != null && !id.isBuiltIn() && seen.add(id)) {
      found |= !sight.reveals(id);
      TypeDecl declaration = program.type(id);
      TypeTraits.parts(declaration).forEach(this::type);
      declaration.parents().forEach(this::type);
    }
  }
}
