package dtac.front.rules.types;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Type arguments have what their parameters demand, and compiled code compares only what it can.
 */
public final class Characteristics extends Rule {
  private boolean compiled;

  public Characteristics(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    compiled = !(declaration instanceof Member member && Ghosts.isGhostMember(member));
    if (declaration instanceof Member.Function function && function.result() == null) {
      type(function.span(), function.resultType(), compiled);
    } else if (declaration instanceof Member.Field field) {
      type(field.span(), field.type(), compiled);
    } else if (declaration instanceof TypeDecl type) {
      type.parents().forEach(parent -> type(type.span(), parent, true));
    }
    if (declaration instanceof TypeDecl.Datatype datatype) {
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        compiled = !constructor.ghost();
        formals(constructor.fields());
      }
      return;
    }
    super.check();
  }

  @Override
  public void attribute(Attribute attribute) {
    if (attribute.isTrigger()) {
      super.attribute(attribute);
    }
  }

  @Override
  public void variable(Variable variable) {
    type(variable.span(), variable.type(), compiled && !ghosts.isGhost(variable));
  }

  @Override
  public void stmt(Stmt s) {
    boolean outer = compiled;
    compiled = !ghosts.isGhost(s);
    if (s instanceof Stmt.Call call) {
      use(s.span(), call.target());
    }
    super.stmt(s);
    compiled = outer;
  }

  @Override
  public void rhs(Rhs rhs) {
    if (rhs instanceof Rhs.NewObject object) {
      type(rhs.span(), object.type(), compiled);
    } else if (rhs instanceof Rhs.NewArray array) {
      type(rhs.span(), array.type(), compiled);
    }
    super.rhs(rhs);
  }

  @Override
  public void expr(Expr e) {
    boolean outer = compiled;
    compiled = ghosts.isCompiled(e);
    if (e instanceof Expr.Call call) {
      use(e.span(), call.target());
    } else if (e instanceof Expr.FunctionValue value) {
      use(e.span(), value.target());
    } else if (e instanceof Expr.Field field) {
      use(e.span(), field.target());
    } else if (e instanceof Expr.TypeTest test) {
      type(e.span(), test.tested(), compiled);
    } else if (e instanceof Expr.Builtin part
        && (part.member() == Expr.BuiltinMember.VALUES
            || part.member() == Expr.BuiltinMember.ITEMS)) {
      if (compiled
          && types.underlying(part.receiver().type()) instanceof Type.MapOf map
          && !traits.supportsEquality(map.value())) {
        error(
            e.span(),
            "Cannot compute this set because the type of the range of the map ("
                + map.value()
                + ") does not support equality.");
      }
    } else if (e instanceof Expr.Binary binary && compiled) {
      comparison(binary);
    } else if (makesItsType(e)) {
      type(e.span(), e.type(), compiled);
    }
    super.expr(e);
    compiled = outer;
  }

  private static boolean makesItsType(Expr e) {
    return e instanceof Expr.Construct
        || e instanceof Expr.Display
        || e instanceof Expr.MapDisplay
        || e instanceof Expr.SetComprehension
        || e instanceof Expr.MapComprehension
        || e instanceof Expr.SeqConstruction
        || e instanceof Expr.Convert
        || (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.MULTISET_OF);
  }

  private void comparison(Expr.Binary e) {
    if (e.op() == BinaryOp.EQ || e.op() == BinaryOp.NE) {
      if (isComparable(e.left()) || isComparable(e.right())) {
        return;
      }
      for (Expr operand : List.of(e.left(), e.right())) {
        if (!traits.partlySupportsEquality(operand.type())) {
          incomparable(e.op() == BinaryOp.EQ ? "==" : "!=", "types", operand);
          return;
        }
      }
      return;
    }
    String operator =
        switch (e.op()) {
          case IN -> "in";
          case NOT_IN -> "!in";
          case LT -> "<";
          case LE -> "<=";
          default -> null;
        };
    if (operator != null
        && types.underlying(e.right().type()) instanceof Type.Collection sequence
        && !traits.supportsEquality(sequence)) {
      incomparable(operator, "sequence types", e.right());
    }
  }

  private void incomparable(String operator, String types, Expr operand) {
    error(
        operand.span(),
        operator
            + " can only be applied to expressions of "
            + types
            + " that support equality (got "
            + operand.type()
            + ")"
            + equalityHint(operand.type()));
  }

  /** Any value can be compared with an empty collection or with a constructor of such values. */
  private boolean isComparable(Expr e) {
    if (traits.supportsEquality(e.type())) {
      return true;
    } else if (e instanceof Expr.Construct value) {
      return value.arguments().stream().allMatch(this::isCompiledAndComparable);
    } else if (e instanceof Expr.Display display) {
      return display.elements().isEmpty();
    }
    return e instanceof Expr.MapDisplay display && display.keys().isEmpty();
  }

  private boolean isCompiledAndComparable(Expr e) {
    return ghosts.isCompiled(e) && isComparable(e);
  }

  /** The owner's arguments are checked with the type of the receiver, if there is one. */
  private void use(Span span, Target target) {
    List<Type> arguments = target.typeArguments();
    if (arguments.isEmpty()) {
      return;
    }
    Member member = program.member(target.member());
    int inherited = arguments.size() - member.typeParameters().size();
    Id owner = member.id().ownerType();
    if (owner != null && target.receiver() == null) {
      instance(span, program.type(owner), arguments.subList(0, inherited), compiled);
    }
    instance(span, member, arguments.subList(inherited, arguments.size()), compiled);
  }

  private void type(Span span, Type type, boolean inCompiledCode) {
    if (type instanceof Type.Leaf) {
      return;
    } else if (type instanceof Type.Named named && Tuples.isTuple(named.id())) {
      List<Formal> fields = Tuples.declaration(named.id()).constructors().get(0).fields();
      for (int i = 0; i < fields.size(); i++) {
        type(span, named.arguments().get(i), inCompiledCode && !fields.get(i).variable().ghost());
      }
      return;
    } else if (type instanceof Type.Named named) {
      instance(span, program.type(named.id()), named.arguments(), inCompiledCode);
      return;
    } else if (type instanceof Type.Reference reference) {
      instance(span, program.type(reference.id()), reference.arguments(), inCompiledCode);
      return;
    }
    String role = equalityRole(type);
    Type element = type.arguments().get(0);
    if (inCompiledCode && role != null && !traits.supportsEquality(element)) {
      error(
          span, role + " type must support equality (got " + element + ")" + equalityHint(element));
    }
    for (Type argument : type.arguments()) {
      type(span, argument, inCompiledCode);
    }
  }

  private static @Nullable String equalityRole(Type type) {
    if (type instanceof Type.Collection c && c.kind() != Type.Collection.Kind.SEQ) {
      return c.kind().name().toLowerCase(Locale.ROOT) + " argument";
    }
    return type instanceof Type.MapOf map ? (map.finite() ? "map" : "imap") + " domain" : null;
  }

  private void instance(
      Span span, Declaration generic, List<Type> arguments, boolean inCompiledCode) {
    for (int i = 0; i < arguments.size(); i++) {
      TypeParameter parameter = generic.typeParameters().get(i);
      Type argument = arguments.get(i);
      for (TypeParameter.Characteristic needed : TypeParameter.Characteristic.values()) {
        if (parameter.characteristics().contains(needed)
            && !has(argument, needed, inCompiledCode)) {
          error(
              span,
              "type parameter"
                  + (arguments.size() == 1 ? "" : " " + i)
                  + " ("
                  + parameter.type()
                  + ") passed to "
                  + (generic instanceof TypeDecl ? "type" : Kinds.of(generic))
                  + " "
                  + generic.id().name()
                  + " must "
                  + demand(needed)
                  + " (got "
                  + argument
                  + ")"
                  + hint(argument, needed));
          break;
        }
      }
      type(span, argument, inCompiledCode);
    }
  }

  private boolean has(Type type, TypeParameter.Characteristic needed, boolean inCompiledCode) {
    return switch (needed) {
      case EQUALITY -> !inCompiledCode || traits.supportsEquality(type);
      case AUTO_INIT -> inCompiledCode ? traits.hasCompiledDefault(type) : traits.isNonempty(type);
      case NONEMPTY -> traits.isNonempty(type);
      case NO_REFERENCES -> !traits.mayHoldReferences(type);
    };
  }

  private static String demand(TypeParameter.Characteristic needed) {
    return switch (needed) {
      case EQUALITY -> "support equality";
      case AUTO_INIT -> "support auto-initialization";
      case NONEMPTY -> "be nonempty";
      case NO_REFERENCES -> "contain no references";
    };
  }

  /** Names the first type parameter or abstract type inside that lacks equality. */
  private String equalityHint(Type type) {
    if (!isOpaque(type)) {
      for (Type argument : type.arguments()) {
        if (!traits.supportsEquality(argument)) {
          return equalityHint(argument);
        }
      }
    }
    return hint(type, TypeParameter.Characteristic.EQUALITY);
  }

  private String hint(Type type, TypeParameter.Characteristic needed) {
    String what;
    if (type instanceof Type.Parameter parameter) {
      what = "type parameter '" + type + "' of '" + parameter.owner().name() + "' as '" + type;
    } else if (type instanceof Type.Named named && isOpaque(type)) {
      String name = named.id().name();
      what = "abstract type '" + name + "' as '" + name;
    } else {
      return "";
    }
    String meaning = "', which says it can only be instantiated with a ";
    return " (perhaps try declaring "
        + what
        + switch (needed) {
          case EQUALITY -> "(==)" + meaning + "type that supports equality)";
          case AUTO_INIT -> "(0)" + meaning + "type that supports auto-initialization)";
          case NONEMPTY -> "(00)" + meaning + "nonempty type)";
          case NO_REFERENCES -> "(!new)" + meaning + "type that contains no references)";
        };
  }

  /** Whether all that is known of the type is its declared characteristics. */
  public static boolean isOpaque(Type type) {
    return type instanceof Type.Parameter
        || (type instanceof Type.Named named && named.kind() == Type.Named.Kind.ABSTRACT);
  }
}
