package dtac.front.resolve.expr;

import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a name or a dotted path in an expression stands for. */
public sealed interface Meaning {
  record Value(ExprDraft draft) implements Meaning {}

  record Module(ModuleSymbol module) implements Meaning {}

  record TypeName(Type type) implements Meaning {}

  record Constructor(ConstructorSymbol constructor, Type datatype) implements Meaning {}

  /**
   * The type arguments are the owner's, then the member's.
   *
   * @param discarded the computed receiver of a static member, which must still be well formed
   */
  record Selected(
      Span span,
      MemberSymbol member,
      @Nullable ExprDraft receiver,
      List<Type> arguments,
      @Nullable ExprDraft discarded)
      implements Meaning {
    Selected(Span span, MemberSymbol member, @Nullable ExprDraft receiver, List<Type> arguments) {
      this(span, member, receiver, arguments, null);
    }

    /** A type of the member's signature, as it is at this use. */
    public Type instantiate(Type declared) {
      return declared.substitute(member.instance(arguments));
    }
  }

  /** {@code requires} or {@code reads} of a function value, or a rotation of a bit-vector. */
  record BuiltinFunction(Expr.BuiltinMember member, ExprDraft receiver) implements Meaning {}
}
