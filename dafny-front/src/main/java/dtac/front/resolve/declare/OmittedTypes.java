package dtac.front.resolve.declare;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.syntax.Expression;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import org.jspecify.annotations.Nullable;

/** Infers the types that signatures leave out. */
final class OmittedTypes implements Symbols.Inferrer {
  @Override
  public Type baseOf(Symbols symbols, TypeSymbol type) {
    return new TypeDeclarations(symbols, type).inferBase();
  }

  @Override
  public Type typeOf(Symbols symbols, MemberSymbol constant) {
    return new MemberDeclarations(symbols, constant).inferConstantType();
  }

  @Override
  public @Nullable Type typeOf(Symbols symbols, MemberSymbol member, Expression e) {
    Body body = new Body(symbols, new AllForms(), member.module(), member.owner, member);

    return symbols.problems.attempt(
        () -> {
          member.parameters.forEach(formal -> Formals.declare(body, formal, Variable.Kind.IN));
          ExprDraft draft = body.from(body.standpoint().withThis(false), () -> body.expression(e));
          body.solve();
          return draft.get().type();
        });
  }
}
