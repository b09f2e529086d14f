package dtac.front.rules.flow;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A use of a generic declaration, with an argument for each of its type parameters. */
record Instance(Span span, Id generic, List<Type> arguments) {
  /**
   * Each use of a generic declaration in some others, and each override, which instantiates its
   * original.
   */
  static List<Instance> in(Program program, List<Id> declarations) {
    List<Instance> all = new ArrayList<>();
    for (Id id : declarations) {
      Declaration declaration = program.declaration(id);
      new Walker() {
        @Override
        public void variable(Variable variable) {
          addTypes(all, variable.span(), variable.type());
        }

        @Override
        public void expr(Expr e) {
          addTypes(all, e.span(), e instanceof Expr.TypeTest test ? test.tested() : e.type());
          super.expr(e);
        }

        @Override
        public void rhs(Rhs rhs) {
          Optional.ofNullable(rhs.allocated()).ifPresent(type -> addTypes(all, rhs.span(), type));
          super.rhs(rhs);
        }

        @Override
        public void target(Target target) {
          all.add(new Instance(declaration.span(), target.member(), target.typeArguments()));
          target.typeArguments().forEach(argument -> addTypes(all, declaration.span(), argument));
          super.target(target);
        }
      }.declaration(declaration);
      if (declaration instanceof TypeDecl type) {
        type.parents().forEach(parent -> addTypes(all, type.span(), parent));
      } else if (declaration instanceof Member.Callable member && member.overrides() != null) {
        all.add(asOverridden(program, member, member.overrides()));
      }
    }
    return all;
  }

  /** A call of the trait's member gives its own type arguments to the override. */
  private static Instance asOverridden(Program program, Member.Callable override, Id original) {
    List<Type> arguments =
        new ArrayList<>(program.type(requireNonNull(override.id().ownerType())).self().arguments());
    program.member(original).typeParameters().forEach(parameter -> arguments.add(parameter.type()));
    return new Instance(override.span(), override.id(), arguments);
  }

  private static void addTypes(List<Instance> all, Span span, Type type) {
    Id generic = type.declaration();
    if (generic != null && !type.arguments().isEmpty()) {
      all.add(new Instance(span, generic, type.arguments()));
    }
    type.arguments().forEach(argument -> addTypes(all, span, argument));
  }
}
