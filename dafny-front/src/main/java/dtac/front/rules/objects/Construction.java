package dtac.front.rules.objects;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.Walker;
import dtac.front.analysis.constants.SharedConstants;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.stream.IntStream;

/** Objects are made by their constructors, which keep {@code this} from use until it is whole. */
public final class Construction extends Rule {
  private boolean inFirstPhase;

  public Construction(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof Member.Method method
        && method.kind() == Member.MethodKind.CONSTRUCTOR) {
      // The older language has no first phase: its constructors see a default object.
      inFirstPhase = !options.dialect1();
      optional(method.body());
    } else {
      super.check();
    }
  }

  @Override
  public void stmt(Stmt s) {
    for (Expr target : targets(s)) {
      if (target instanceof Expr.Field field && !isAssignable(field)) {
        error(target.span(), "LHS of assignment must denote a mutable field");
      }
    }
    if (s instanceof Stmt.FinishConstruction) {
      inFirstPhase = false;
    } else if (s instanceof Stmt.Return && inFirstPhase) {
      error(s.span(), "return statement is not allowed before 'new;' in a constructor");
    } else if (s instanceof Stmt.Call call && isConstructor(call)) {
      error(
          s.span(), "a constructor is allowed to be called only when an object is being allocated");
    } else if (s instanceof Stmt.Assign assign && inFirstPhase) {
      initialize(assign);
    } else {
      super.stmt(s);
    }
  }

  private boolean isAssignable(Expr.Field target) {
    return program.member(target.target().member()) instanceof Member.Field field
        && (field.mutable() || (inFirstPhase && isOwnField(target) && field.value() == null));
  }

  private void initialize(Stmt.Assign s) {
    for (int i = 0; i < s.targets().size(); i++) {
      Rhs value = s.values().get(i);
      if (!isOwnField(s.targets().get(i))) {
        expr(s.targets().get(i));
        rhs(value);
      } else if (value instanceof Rhs.Value plain) {
        stored(plain.value());
      } else {
        rhs(value);
      }
    }
  }

  /** A value for a field may hold {@code this} and its fields, as long as it only holds them. */
  private void stored(Expr e) {
    if (e instanceof Expr.Conditional branch) {
      expr(branch.test());
      stored(branch.then());
      stored(branch.otherwise());
    } else if (e instanceof Expr.Display
        || e instanceof Expr.MapDisplay
        || (e instanceof Expr.Construct value && !hasDependentDefault(value))
        || (e instanceof Expr.Binary && isCollection(e.type()))) {
      Walker.children(e).forEach(this::stored);
    } else if (isOwnField(e) && fieldOf(e).value() != null && !isSharedConstant(e)) {
      error(
          e.span(),
          "the constant '%s' is defined in terms of 'this', so it has no value before 'new;' (dtac is stricter than Dafny here; repeat its definition, or read it after 'new;')"
              .formatted(fieldOf(e).id().name()));
    } else if (!(e instanceof Expr.This) && !isOwnField(e)) {
      expr(e);
    }
  }

  /** A default value that mentions another argument does more than hold it. */
  private boolean hasDependentDefault(Expr.Construct value) {
    for (TypeDecl.Constructor constructor :
        requireNonNull(traits.datatype(value.type())).constructors()) {
      if (constructor.name().equals(value.constructor())) {
        return IntStream.range(0, value.arguments().size())
            .anyMatch(
                i ->
                    value.arguments().get(i) instanceof Expr.DefaultArgument
                        && Mentions.parts(
                                requireNonNull(constructor.fields().get(i).defaultValue()))
                            .stream()
                            .anyMatch(Expr.Var.class::isInstance));
      }
    }
    return false;
  }

  private boolean isCollection(Type type) {
    Type base = types.underlying(type);
    return base instanceof Type.Collection || base instanceof Type.MapOf;
  }

  @Override
  public void expr(Expr e) {
    if (inFirstPhase && e instanceof Expr.This) {
      error(
          e.span(),
          "in the first division of the constructor body (before 'new;'), 'this' can only be used to assign to its fields");
    } else if (e instanceof Expr.Unary test && test.op() == Expr.UnaryOp.ASSIGNED) {
      if (!isOwnField(test.operand())) {
        super.expr(e);
      }
    } else if (!(inFirstPhase && isSharedConstant(e))) {
      super.expr(e);
    }
  }

  private boolean isSharedConstant(Expr e) {
    return isOwnField(e) && SharedConstants.isShared(program, fieldOf(e));
  }

  private Member.Field fieldOf(Expr e) {
    return (Member.Field) program.member(((Expr.Field) e).target().member());
  }

  @Override
  public void rhs(Rhs rhs) {
    if (!(rhs instanceof Rhs.NewObject object)) {
      super.rhs(rhs);
      return;
    }
    Stmt.Call initializer = object.initializer();
    Id type = object.type().id();
    boolean imported =
        !type.equals(Id.OBJECT)
            && !type.module().equals(declaration.id().module())
            && !options.dialect1();
    if ((initializer == null || !isConstructor(initializer))
        && (imported || hasConstructor(program, program.type(type)))) {
      error(
          rhs.span(),
          "when allocating an object of "
              + (imported ? "imported " : "")
              + "type '"
              + type.name()
              + "', one of its constructor methods must be called");
    }
    if (initializer != null) {
      exprs(initializer.arguments());
    }
  }

  static boolean hasConstructor(Program program, TypeDecl type) {
    for (Id member : type.members()) {
      if (is(Member.MethodKind.CONSTRUCTOR, program.member(member))) {
        return true;
      }
    }
    return false;
  }

  private boolean isConstructor(Stmt.Call call) {
    return is(Member.MethodKind.CONSTRUCTOR, program.member(call.target().member()));
  }

  private static boolean isOwnField(Expr e) {
    return e instanceof Expr.Field field && field.target().receiver() instanceof Expr.This;
  }
}
