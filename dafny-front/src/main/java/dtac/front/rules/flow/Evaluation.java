package dtac.front.rules.flow;

import dtac.front.analysis.Walker;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What evaluating some expressions does directly. A lambda in them is made, and not yet applied.
 */
final class Evaluation extends Walker {
  /** The three things that can be asked of a function value. */
  enum Aspect {
    RESULT,
    REQUIRES,
    READS
  }

  record Application(Type function, Aspect aspect) {}

  final Set<Id> used = new LinkedHashSet<>();
  final Set<Application> applied = new LinkedHashSet<>();
  final List<Expr> fetched = new ArrayList<>();

  private final Program program;
  private final TypeRelations types;

  Evaluation(Program program) {
    this.program = program;
    this.types = TypeRelations.of(program);
  }

  /** Whether it takes a value that some code has stored in an object. */
  static boolean isFetch(Program program, TypeRelations types, Expr e) {
    if (e instanceof Expr.Field use) {
      Member.Field field = (Member.Field) program.member(use.target().member());
      return field.value() == null && field.receiverType() instanceof Type.Reference;
    }
    Expr whole =
        e instanceof Expr.Index index
            ? index.collection()
            : e instanceof Expr.Slice slice ? slice.collection() : null;
    return whole != null && types.underlying(whole.type()) instanceof Type.Array;
  }

  /** One aspect of a lambda or of a declared function. */
  void aspect(Expr value, Aspect aspect) {
    if (value instanceof Expr.Lambda lambda) {
      switch (aspect) {
        case RESULT -> expr(lambda.body());
        case REQUIRES -> optional(lambda.requires());
        case READS -> frames(lambda.reads());
      }
      return;
    }
    Member.Function function =
        (Member.Function) program.member(((Expr.FunctionValue) value).target().member());
    switch (aspect) {
      case RESULT -> used.add(function.id());
      case REQUIRES -> clauses(function.contract().requires());
      case READS -> frames(function.contract().reads());
    }
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Lambda) {
      return;
    } else if (e instanceof Expr.FunctionValue value) {
      optional(value.target().receiver());
      return;
    } else if (e instanceof Expr.Apply apply) {
      applied.add(new Application(apply.function().type(), Aspect.RESULT));
    } else if (e instanceof Expr.SeqConstruction made) {
      applied.add(new Application(made.function().type(), Aspect.RESULT));
    } else if (e instanceof Expr.Builtin asked
        && types.underlying(asked.receiver().type()) instanceof Type.Arrow) {
      applied.add(
          new Application(
              asked.receiver().type(),
              asked.member() == Expr.BuiltinMember.READS ? Aspect.READS : Aspect.REQUIRES));
    } else if (e instanceof Expr.TypeTest test) {
      constraints(test.tested());
    } else if (e instanceof Expr.Construct) {
      constraints(e.type());
    } else if (isFetch(program, types, e)) {
      fetched.add(e);
    }
    super.expr(e);
  }

  @Override
  public void frame(Frame frame) {
    Expr objects = frame.objects();
    if (objects != null
        && !(objects instanceof Expr.Builtin)
        && types.underlying(objects.type()) instanceof Type.Arrow) {
      applied.add(new Application(objects.type(), Aspect.RESULT));
    }
    super.frame(frame);
  }

  @Override
  public void target(Target target) {
    used.add(target.member());
    target.typeArguments().forEach(this::constraints);
    super.target(target);
  }

  @Override
  public void variable(Variable variable) {
    constraints(variable.type());
  }

  /** The constraints and default values of a type are code too. */
  private void constraints(Type type) {
    if (type instanceof Type.Named named && !named.id().isBuiltIn()) {
      used.add(named.id());
    }
    type.arguments().forEach(this::constraints);
  }
}
