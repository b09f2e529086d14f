package dtac.front.resolve.stmt;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.expr.Meaning;
import dtac.front.resolve.expr.Names;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Opaqueness;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves what {@code reveal} and {@code hide} name. */
final class Reveals {

  private Reveals() {}

  static Stmt resolve(Body body, Statement.Reveal s) {
    List<Id> members = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    boolean everything = false;
    for (Expression target : s.targets()) {
      boolean simple =
          target instanceof Expression.Identifier || target instanceof Expression.IntLiteral;
      String label = simple ? target.span().text() : "";
      if (target instanceof Expression.Star) {
        everything = true;
      } else if (body.scope.fact(label) != null) {
        body.bindings.label(target.span(), label, body.scope.fact(label));
        labels.add(label);
      } else if (target instanceof Expression.Call call) {
        if (!call.arguments().isEmpty()) {
          body.error(call.span(), "can't use parenthesis when hiding or revealing");
        }
        if (call.label() != null) {
          body.error(call.label().span(), "a hide or reveal statement takes no @-label");
        }
        members.add(member(body, call.callee(), s.hides()).id);
      } else {
        members.add(member(body, target, s.hides()).id);
      }
    }
    return new Stmt.Reveal(
        s.span(), s.hides(), everything, List.copyOf(members), List.copyOf(labels));
  }

  private static MemberSymbol member(Body body, Expression name, boolean hides) {
    if (new Names(body).mention(name) instanceof Meaning.Selected selected
        && (selected.member().isFunction() || selected.member().syntax instanceof Decl.Constant)) {
      MemberSymbol member = selected.member();
      if (!hides
          && Opaqueness.of(member) == Opaqueness.WRITTEN
          && member.syntax instanceof Decl.Function function
          && function.body() == null
          && member.id.module().equals(body.module.path)) {
        body.error(
            name.span(),
            "function '" + member.name() + "' cannot be revealed, because it has no body");
      }
      return member;
    }
    throw body.reject(name.span(), "only functions, constants and labelled facts can be revealed");
  }

  /** What {@code reveal_f();} stands for, unless the statement is another call. */
  static @Nullable Stmt ofLemmaCall(Body body, Statement.Call s) {
    if (!(s.call() instanceof Expression.Call call) || !call.arguments().isEmpty()) {
      return null;
    }
    Expression function = null;
    if (call.callee() instanceof Expression.Identifier e
        && body.symbols.isGeneratedReveal(e.name())) {
      function =
          new Expression.Identifier(
              e.span(), e.name().substring(SymbolTable.REVEAL_PREFIX.length()), List.of());
    } else if (call.callee() instanceof Expression.Dot e
        && body.symbols.isGeneratedReveal(e.name().text())) {
      Name name =
          new Name(e.name().span(), e.name().text().substring(SymbolTable.REVEAL_PREFIX.length()));
      function = new Expression.Dot(e.span(), e.receiver(), name, List.of());
    }
    if (function == null) {
      return null;
    }
    MemberSymbol member = member(body, function, false);
    if (Opaqueness.of(member) == Opaqueness.TRANSPARENT) {
      body.error(
          function.span(),
          "'" + member.name() + "' cannot be revealed in this way, because it is not opaque");
    }
    return new Stmt.Reveal(s.span(), false, false, List.of(member.id), List.of());
  }
}
