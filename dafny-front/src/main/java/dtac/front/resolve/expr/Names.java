package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.TypeNames;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Looks up the names and the member selections of expressions. */
public final class Names {
  private final Body body;

  /** Set where a member is only mentioned, so that it needs no receiver. */
  private final boolean mentioning;

  public Names(Body body) {
    this(body, false);
  }

  private Names(Body body, boolean mentioning) {
    this.body = body;
    this.mentioning = mentioning;
  }

  public Meaning meaning(Expression syntax) {
    return meaning(syntax, true);
  }

  /** The member that a {@code reveal} or an attribute names, if it names one. */
  public Meaning mention(Expression syntax) {
    return new Names(body, true).meaning(syntax, true);
  }

  private Meaning meaning(Expression syntax, boolean last) {
    if (syntax instanceof Expression.Identifier name) {
      return identifier(name, last);
    }
    return syntax instanceof Expression.Dot dot
        ? dot(dot, last)
        : new Meaning.Value(body.expression(syntax));
  }

  private Meaning identifier(Expression.Identifier e, boolean last) {
    String name = e.name();
    Local local = body.scope.find(name);
    if (local != null) {
      refuseTypeArguments(e.span(), "variable", name, e.typeArguments());
      body.bindings.variable(e.span(), name, local.span);
      return new Meaning.Value(local.use(e.span()));
    }
    Meaning own =
        body.owner == null || body.owner.kind == TypeSymbol.Kind.SYNONYM
            ? null
            : ofThis(e, body.owner.self());
    if (own != null) {
      return own;
    }
    if (body.owner != null && body.owner.hasDestructorOrDiscriminator(name)) {
      ExprDraft self = body.implicitThis(e.span());
      return Objects.requireNonNull(
          new BuiltinMembers(body, e.span(), self, self.type).named(name));
    }
    Meaning found = inModule(e.span(), body.module, true, name, e.typeArguments(), last);
    if (found != null) {
      return found;
    }
    if (name.equals(Extreme.DEPTH_NAME) && body.member != null && body.standpoint().hasDepth()) {
      Variable depth = Extreme.depth(e.span(), body.member.depthType());
      return new Meaning.Value(ExprDraft.of(new Expr.Var(e.span(), depth.type(), depth)));
    }
    throw body.reject(e.span(), "unresolved identifier: " + name);
  }

  private @Nullable Meaning ofThis(Expression.Identifier e, Type self) {
    Members members = new Members(body);
    Type holder = members.holder(self, e.name());
    MemberSymbol member = members.named(holder, e.name());
    if (member != null) {
      ExprDraft receiver =
          member.isStatic() || mentioning
              ? null
              : members.seenAs(holder, body.implicitThis(e.span()));
      return select(e.span(), member, holder, receiver, e.typeArguments());
    }
    return body.standpoint().hasThis() && TypeRelations.isNamed(self, Type.Named.Kind.NEWTYPE)
        ? new BuiltinMembers(
                body, e.span(), members.seenAs(holder, body.implicitThis(e.span())), holder)
            .named(e.name())
        : null;
  }

  private @Nullable Meaning inModule(
      Span span,
      ModuleSymbol module,
      boolean bare,
      String name,
      List<TypeExpr> written,
      boolean last) {
    List<Symbol> constructors =
        body.symbols.find(module, bare, ModuleSymbol.Namespace.CONSTRUCTORS, name);
    // The members of a module are to each other what those of a class are, and hide constructors.
    boolean hidden =
        bare
            && body.owner == null
            && body.symbols.declares(module, ModuleSymbol.Namespace.MEMBERS, name);
    if (last && !constructors.isEmpty() && !hidden) {
      return constructor(span, constructors, written);
    }
    Symbol named = body.typeNames.lookUp(module, span, name, bare);
    List<Symbol> members = body.symbols.find(module, bare, ModuleSymbol.Namespace.MEMBERS, name);
    if (named != null && !(last && !members.isEmpty())) {
      if (named instanceof TypeSymbol type) {
        body.bindings.note(span, name, type);
        return new Meaning.TypeName(body.typeNames.applied(span, type, written));
      }
      return new Meaning.Module((ModuleSymbol) named);
    }
    if (named != null) {
      body.bindings.retract(span);
    }
    if (members.size() > 1) {
      throw body.reject(span, TypeNames.ambiguity(name, "static member", members));
    }
    if (!members.isEmpty()) {
      return select(span, (MemberSymbol) members.get(0), null, null, written);
    }
    return constructors.isEmpty() ? null : constructor(span, constructors, written);
  }

  private Meaning constructor(Span span, List<Symbol> candidates, List<TypeExpr> written) {
    ConstructorSymbol constructor =
        candidates.stream()
            .map(ConstructorSymbol.class::cast)
            .min(Comparator.comparing(each -> each.datatype.name))
            .orElseThrow();
    TypeSymbol datatype = constructor.datatype;
    if (candidates.size() > 1) {
      throw body.reject(
          span,
          ("the name '%1$s' denotes a datatype constructor, but does not do so uniquely; add an"
                  + " explicit qualification (for example, '%2$s.%1$s')")
              .formatted(constructor.name(), datatype.name));
    }
    refuseTypeArguments(span, "datatype constructor", constructor.name(), written);
    body.bindings.note(span, constructor.name(), constructor);
    return new Meaning.Constructor(
        constructor, datatype.applied(body.inference.fresh(datatype.typeParameters.size())));
  }

  private Meaning dot(Expression.Dot e, boolean last) {
    Meaning left = meaning(e.receiver(), false);
    String name = e.name().text();
    if (left instanceof Meaning.Module module) {
      Meaning found = inModule(e.span(), module.module(), false, name, e.typeArguments(), last);
      if (found == null) {
        throw body.reject(e.span(), "unresolved identifier: " + name);
      }
      return found;
    }
    return left instanceof Meaning.TypeName type
        ? inType(e, type.type(), last)
        : ofValue(e, new Calls(body).value(e.receiver().span(), left));
  }

  private Meaning inType(Expression.Dot e, Type written, boolean last) {
    String name = e.name().text();
    Type type = body.types.shape(written);
    TypeSymbol declaration = body.symbols.declarationOf(type);
    body.bindings.receiver(e.name().span(), type, true);
    // The type may hide the opened module that declares it.
    ModuleSymbol hidden =
        e.receiver() instanceof Expression.Identifier id
            ? body.symbols.moduleNamed(body.module, id.name())
            : null;
    if (hidden != null && declaration != null) {
      refuseAmbiguity(e, hidden, declaration);
    }
    if (declaration != null && declaration.constructors.containsKey(name)) {
      refuseTypeArguments(e.span(), "datatype constructor", name, e.typeArguments());
      ConstructorSymbol constructor = declaration.constructors.get(name);
      body.bindings.note(e.span(), name, constructor);
      return new Meaning.Constructor(constructor, type);
    }
    Members members = new Members(body);
    Type holder = members.holder(type, name);
    MemberSymbol member = members.named(holder, name);
    if (member != null) {
      if (!member.isStatic() && !mentioning) {
        throw body.reject(
            e.span(), "accessing member '" + name + "' requires an instance expression");
      }
      return select(e.span(), member, holder, null, e.typeArguments());
    }

    Meaning found =
        hidden == null ? null : inModule(e.span(), hidden, false, name, e.typeArguments(), last);
    if (hidden == null || found == null) {
      throw body.reject(
          e.span(), "member '%s' does not exist in type '%s'".formatted(name, show(type)));
    }
    body.bindings.retract(e.receiver().span());
    body.bindings.module(
        e.receiver().span(), ((Expression.Identifier) e.receiver()).name(), body.module, hidden);
    return found;
  }

  private Meaning ofValue(Expression.Dot e, ExprDraft given) {
    Span span = e.span();
    String name = e.name().text();
    Members members = new Members(body);
    Type own = receiverShape(span, given);
    body.bindings.receiver(e.name().span(), own, false);
    Type shape = members.holder(own, name);
    ExprDraft receiver = members.seenAs(shape, given);
    TypeSymbol declaration = body.symbols.declarationOf(shape);
    MemberSymbol member = members.named(shape, name);
    if (member == null) {
      refuseTypeArguments(span, "member", name, e.typeArguments());
      Meaning builtIn = new BuiltinMembers(body, span, receiver, shape).named(name);
      if (builtIn == null) {
        throw body.reject(
            span, "member '%s' does not exist in type '%s'".formatted(name, show(own)));
      }
      return builtIn;
    }

    if (member.owner != null && declaration != null && member.owner.id.equals(declaration.id)) {
      body.inference.use(receiver.type, shape);
    }
    Meaning.Selected selected =
        select(span, member, shape, member.isStatic() ? null : receiver, e.typeArguments());
    return member.isStatic() && !mentioning && !isPlainName(e.receiver().stripped())
        ? new Meaning.Selected(span, member, null, selected.arguments(), receiver)
        : selected;
  }

  /** Whether evaluating it can neither fail nor read anything. */
  private boolean isPlainName(Expression e) {
    return e instanceof Expression.This
        || (e instanceof Expression.Identifier name && body.scope.find(name.name()) != null);
  }

  public Type receiverShape(Span span, ExprDraft receiver) {
    Type shape = body.inference.shapeNow(receiver.type);
    if (shape == null) {
      throw body.underspecified(
          span, "type of the receiver is not fully determined at this program point");
    }
    return shape;
  }

  private static Type show(Type shape) {
    return TypeRelations.withNullable(shape, false);
  }

  /** A use of a member through a type that declares or inherits it. */
  public Meaning.Selected select(
      Span span,
      MemberSymbol member,
      @Nullable Type through,
      @Nullable ExprDraft receiver,
      List<TypeExpr> written) {
    body.bindings.note(span, member.name(), member);
    List<Type> arguments = new ArrayList<>();
    if (member.owner != null && through != null) {
      Type declaring = body.types.shape(member.owner.self());
      arguments.addAll(
          Objects.requireNonNull(body.types.viewAs(body.types.shape(through), declaring))
              .arguments());
    }
    int count = member.typeParameters.size();
    if (!written.isEmpty() && written.size() != count) {
      throw body.reject(
          span,
          "%s '%s' expects %d type argument%s (got %d)"
              .formatted(
                  member.word(), member.name(), count, count == 1 ? "" : "s", written.size()));
    }
    arguments.addAll(
        written.isEmpty() ? body.inference.fresh(count) : body.typeNames.resolveAll(written));
    return new Meaning.Selected(span, member, receiver, arguments);
  }

  private void refuseTypeArguments(Span span, String what, String name, List<TypeExpr> written) {
    if (!written.isEmpty()) {
      body.error(span, what + " '" + name + "' does not take any type parameters");
    }
  }

  private void refuseAmbiguity(Expression.Dot e, ModuleSymbol hidden, TypeSymbol type) {
    String name = e.name().text();
    boolean inModule =
        Arrays.stream(ModuleSymbol.Namespace.values())
            .flatMap(namespace -> body.symbols.find(hidden, false, namespace, name).stream())
            .anyMatch(symbol -> !(symbol instanceof ConstructorSymbol own && own.datatype == type));
    if (inModule
        && (type.constructors.containsKey(name) || body.symbols.member(type, name) != null)) {
      body.error(
          e.span(),
          "'%s' is ambiguous: the type '%s' hides an opened module of its name, and both declare it (import the module under another name)"
              .formatted(name, type.name));
    }
  }
}
