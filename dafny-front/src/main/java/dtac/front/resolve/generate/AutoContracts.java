package dtac.front.resolve.generate;

import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.Desugar;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.resolve.written.WrittenSpecs;
import dtac.front.source.Span;
import dtac.front.syntax.Assignment;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Adds the specifications and the updates of {@code Repr} that {@code {:autocontracts}} stands for.
 */
public final class AutoContracts {
  private static final String REPR = "Repr";
  private static final String VALID = Desugar.VALID;

  /** A field that refers to an object of the representation. */
  private record Part(String name, boolean nullable, boolean hasRepr, boolean hasValid) {}

  private final List<Part> parts = new ArrayList<>();
  private final boolean reprMayHoldNull;

  private AutoContracts(Symbols symbols, TypeSymbol type) {
    boolean nullable = false;
    for (MemberSymbol field : type.members.values()) {
      if (field.isFunction() || field.isMethod() || field.isStatic() || optsOut(field)) {
        continue;
      }
      Type declared = symbols.typeOf(field);
      if (field.name().equals(REPR) && declared instanceof Type.Collection set) {
        nullable = TypeRelations.isNullable(set.element());
      }
      if (TypeRelations.isReference(symbols.relations.shape(declared))) {
        TypeSymbol target = symbols.declarationOf(symbols.relations.shape(declared));
        MemberSymbol repr = symbols.member(target, REPR);
        MemberSymbol valid = symbols.member(target, VALID);
        parts.add(
            new Part(
                field.name(),
                TypeRelations.isNullable(declared),
                repr != null && repr.syntax instanceof Decl.Fields,
                valid != null && valid.isFunction() && valid.parameters.isEmpty()));
      }
    }
    reprMayHoldNull = nullable;
  }

  public static boolean appliesTo(Decl type) {
    return type instanceof Decl.ClassType
        && WrittenAttributes.isOn(type.attributes(), "autocontracts");
  }

  private static boolean optsOut(MemberSymbol member) {
    return WrittenAttributes.isOff(member.syntax.attributes(), "autocontracts");
  }

  /** The field {@code Repr} and the predicate {@code Valid}, where the class lacks them. */
  public static List<Decl> missingMembers(TypeSymbol type) {
    Span span = type.syntax.span();
    List<Modifier> ghost = List.of(new Modifier(span, Modifier.Kind.GHOST));
    List<Decl> missing = new ArrayList<>();
    if (!type.members.containsKey(REPR)) {
      TypeExpr objects = typeNamed(span, "set", List.of(typeNamed(span, "object?", List.of())));
      Binder field = new Binder(span, List.of(), new Name(span, REPR), objects, null, null);
      missing.add(new Decl.Fields(span, ghost, List.of(), List.of(field)));
    }
    if (!type.members.containsKey(VALID)) {
      missing.add(Desugar.validPredicate(span, List.of()));
    }
    return missing;
  }

  static TypeExpr typeNamed(Span span, String name, List<TypeExpr> arguments) {
    return new TypeExpr.Named(
        span, List.of(new TypeExpr.Segment(span, new Name(span, name), arguments)));
  }

  public static void rewrite(Symbols symbols, TypeSymbol type) {
    AutoContracts contracts = new AutoContracts(symbols, type);
    for (MemberSymbol member : type.members.values()) {
      if (member.isStatic() || optsOut(member)) {
        continue;
      }
      Phrases at = new Phrases(member.syntax.span());
      if (member.syntax instanceof Decl.Function function) {
        member.syntax =
            member.name().equals(VALID)
                ? contracts.valid(at, function)
                : query(at, function, member);
      } else if (member.syntax instanceof Decl.Method method) {
        member.syntax = contracts.method(at, method, member);
      }
    }
  }

  private Decl valid(Phrases at, Decl.Function d) {
    Expression owned = at.binary(at.self(), Operator.IN, at.repr());
    List<Spec> specs = new ArrayList<>(d.specs());
    specs.add(at.spec(Spec.Kind.READS, at.self(), at.repr()));
    specs.add(
        0, at.spec(Spec.Kind.ENSURES, at.binary(at.valid(at.self()), Operator.IMPLIES, owned)));
    if (d.body() == null) {
      return Declarations.rebuild(d, specs, null, null);
    }
    Expression all = owned;
    if (reprMayHoldNull) {
      all = at.and(all, at.binary(new Expression.Null(at.span), Operator.NOT_IN, at.repr()));
    }
    for (Part part : parts) {
      Expression field = at.dot(at.self(), part.name);
      Expression owns = at.owns(part);
      if (part.hasRepr) {
        owns = at.and(owns, at.binary(at.self(), Operator.NOT_IN, at.dot(field, REPR)));
        owns = part.hasValid ? at.and(owns, at.valid(field)) : owns;
      }
      all =
          at.and(all, part.nullable ? at.binary(at.nonNull(field), Operator.IMPLIES, owns) : owns);
    }
    Decl.FunctionBody body = new Decl.FunctionBody(d.body().span(), at.and(all, d.body().value()));
    return Declarations.rebuild(d, specs, body, d.byMethod());
  }

  private static Decl query(Phrases at, Decl.Function d, MemberSymbol member) {
    List<Spec> specs = new ArrayList<>(d.specs());
    specs.add(0, at.validBefore(member));
    if (!WrittenSpecs.has(specs, Spec.Kind.READS)) {
      specs.add(at.spec(Spec.Kind.READS, at.repr()));
    }
    return Declarations.rebuild(d, specs, d.body(), d.byMethod());
  }

  private Decl method(Phrases at, Decl.Method d, MemberSymbol member) {
    List<Spec> specs = new ArrayList<>();
    List<Statement> updates = new ArrayList<>();
    Expression added = at.repr();
    if (!member.isConstructor()) {
      specs.add(at.validBefore(member));
      if (member.isGhost() || isQuery(d, member)) {
        return Declarations.rebuild(d, Declarations.concat(specs, d.specs()), d.body());
      }
      if (!WrittenSpecs.has(d.specs(), Spec.Kind.MODIFIES)) {
        specs.add(at.spec(Spec.Kind.MODIFIES, at.repr()));
      }
      added = at.binary(added, Operator.SUB, new Expression.Old(at.span, null, at.repr()));
    } else if (d.body() != null) {
      if (d.body().statements().stream()
          .noneMatch(s -> s instanceof Statement.FinishConstruction)) {
        updates.add(new Statement.FinishConstruction(d.body().span().atEnd()));
      }
      updates.add(at.setRepr(at.singleton(at.self())));
    }
    specs.add(at.spec(Spec.Kind.ENSURES, at.valid(at.self())));
    specs.add(at.spec(Spec.Kind.ENSURES, new Expression.Fresh(at.span, null, added)));
    specs.addAll(d.specs());
    for (Part part : parts) {
      updates.add(at.adopt(part));
    }
    Statement.Block body = d.body();
    return Declarations.rebuild(
        d,
        specs,
        body == null
            ? null
            : new Statement.Block(
                member.isConstructor() ? reportedAt(d.span(), body.span()) : body.span(),
                Declarations.concat(body.statements(), updates)));
  }

  /** Dafny reports the postconditions of such a constructor at its name. */
  private static Span reportedAt(Span name, Span body) {
    return name.source().equals(body.source()) && name.centre() < body.start()
        ? new Span(body.source(), name.centre(), body.end(), name.centre())
        : body;
  }

  /** It has results, assigns only variables and does not speak of the old state. */
  private static boolean isQuery(Decl.Method d, MemberSymbol member) {
    if (member.results.isEmpty() || d.body() == null) {
      return false;
    }
    Set<String> variables = new HashSet<>();
    for (FormalSymbol result : member.results) {
      variables.add(result.name());
    }
    return assignsOnly(d.body(), variables)
        && d.specs().stream().noneMatch(s -> s.kind() == Spec.Kind.ENSURES && mentionsOldState(s));
  }

  private static boolean assignsOnly(Node node, Set<String> variables) {
    if (node instanceof Binder variable) {
      variables.add(variable.name().text());
    } else if (node instanceof CasePattern.Id variable) {
      variables.add(variable.name().text());
    } else if (node instanceof Statement.Assign assignment) {
      for (Expression target : assignment.targets()) {
        if (!(target instanceof Expression.Identifier id && variables.contains(id.name()))) {
          return false;
        }
      }
    }
    return node.children().stream().allMatch(child -> assignsOnly(child, variables));
  }

  private static boolean mentionsOldState(Node node) {
    return node instanceof Expression.Old
        || node instanceof Expression.Fresh
        || node instanceof Expression.Unchanged
        || node.children().stream().anyMatch(AutoContracts::mentionsOldState);
  }

  /** Builds syntax that is reported at one place. */
  record Phrases(Span span) {
    Expression self() {
      return new Expression.This(span);
    }

    Expression dot(Expression receiver, String member) {
      return new Expression.Dot(span, receiver, new Name(span, member), List.of());
    }

    Expression repr() {
      return dot(self(), REPR);
    }

    Expression valid(Expression receiver) {
      return new Expression.Call(span, dot(receiver, VALID), null, null, List.of());
    }

    Expression binary(Expression left, Operator op, Expression right) {
      return new Expression.Binary(span, op, left, right);
    }

    Expression and(Expression left, Expression right) {
      return binary(left, Operator.AND, right);
    }

    Expression nonNull(Expression e) {
      return binary(e, Operator.NE, new Expression.Null(span));
    }

    Expression singleton(Expression e) {
      return new Expression.Display(span, Expression.DisplayKind.SET, List.of(e));
    }

    Expression owns(Part part) {
      Expression field = dot(self(), part.name);
      Expression member = binary(field, Operator.IN, repr());
      return part.hasRepr ? and(member, binary(dot(field, REPR), Operator.LE, repr())) : member;
    }

    Spec spec(Spec.Kind kind, Expression... expressions) {
      return new Spec(span, kind, List.of(), null, List.of(expressions));
    }

    Spec validBefore(MemberSymbol member) {
      Expression valid = valid(self());
      boolean twoState = member.flavour() == Member.Flavour.TWO_STATE;
      return spec(Spec.Kind.REQUIRES, twoState ? new Expression.Old(span, null, valid) : valid);
    }

    Statement setRepr(Expression value) {
      Assignment assignment =
          new Assignment.Values(span, List.of(new RightSide.Value(span, value, List.of())));
      return new Statement.Assign(span, List.of(repr()), assignment);
    }

    /** Adds a field's object, and its representation, unless they are there. */
    Statement adopt(Part part) {
      Expression field = dot(self(), part.name);
      Expression missing = new Expression.Unary(span, Expression.UnaryOp.NOT, owns(part));
      Expression grown = binary(repr(), Operator.ADD, singleton(field));
      grown = part.hasRepr ? binary(grown, Operator.ADD, dot(field, REPR)) : grown;
      Statement.Block then = new Statement.Block(span, List.of(setRepr(grown)));
      Expression guard = part.nullable ? and(nonNull(field), missing) : missing;
      return new Statement.If(span, List.of(), List.of(), guard, then, null);
    }
  }
}
