package dtac.mapping.claim;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.chain;
import static dtac.front.term.Formula.converted;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.exists;
import static dtac.front.term.Formula.fresh;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.isConstructor;
import static dtac.front.term.Formula.number;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.or;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.variable;

import dtac.front.analysis.Walker;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The claims of the checks that are about a construct or a contract rather than one value. */
final class ConstructClaims {
  private final Program program;
  private final Declaration member;
  private final Obligation obligation;
  private final Enclosing around;

  ConstructClaims(Program program, Declaration member, Obligation obligation, Enclosing around) {
    this.program = program;
    this.member = member;
    this.obligation = obligation;
    this.around = around;
  }

  /** Null for the other checks, and where Dafny has no simple words. */
  @Nullable Expr claim() {
    Expr e = obligation.subject() == null ? null : obligation.subject().expr();
    return switch (obligation.kind()) {
      case UNASSIGNED -> assigned();
      case ALTERNATIVES -> someAlternative();
      case FOR_BOUNDS -> bounds();
      case MISSING_CASE -> e == null ? null : someCase(e);
      case EXISTENCE -> e == null ? null : existence(e);
      case WHOLE_NUMBER -> e instanceof Expr.Convert cast ? isWhole(cast.operand()) : null;
      case SHIFT_NEGATIVE, SHIFT_WIDTH ->
          e instanceof Expr.Binary shift && shift.type() instanceof Type.BitVector bits
              ? chain(
                  ZERO,
                  BinaryOp.LE,
                  converted(shift.right(), Type.Basic.INT),
                  BinaryOp.LE,
                  number(bits.width()))
              : null;
      case WRITE, READS, FRAME_SUBSET -> withinFrame(e);
      case DECREASES, TERMINATION -> descent();
      default -> null;
    };
  }

  private static Expr isWhole(Expr real) {
    return equal(
        converted(
            new Expr.Builtin(Span.NONE, Type.Basic.INT, Expr.BuiltinMember.FLOOR, real, List.of()),
            Type.Basic.REAL),
        real);
  }

  /** Only the message names the variable: it is the last of that name before the place. */
  private @Nullable Expr assigned() {
    String[] words = obligation.message().split("'", -1);
    if (words.length != 3 || words[0].startsWith("field")) {
      return null;
    }
    List<Variable> named = new ArrayList<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        if (variable.name().equals(words[1])
            && variable.span().start() <= obligation.span().centre()) {
          named.add(variable);
        }
      }
    }.declaration(member);
    return named.isEmpty()
        ? null
        : new Expr.Unary(
            Span.NONE, Type.Basic.BOOL, Expr.UnaryOp.ASSIGNED, use(named.get(named.size() - 1)));
  }

  private @Nullable Expr someAlternative() {
    Stmt.IfCase choice = around.nearest(Stmt.IfCase.class);
    return choice == null
        ? null
        : or(
            choice.alternatives().stream()
                .map(
                    each ->
                        each.bindings().isEmpty()
                            ? each.guard()
                            : exists(each.bindings(), each.guard()))
                .toList());
  }

  private @Nullable Expr bounds() {
    Stmt.For loop = around.nearest(Stmt.For.class);
    return loop == null || loop.end() == null
        ? null
        : relation(loop.start(), loop.upward() ? BinaryOp.LE : BinaryOp.GE, loop.end());
  }

  private @Nullable Expr someCase(Expr source) {
    List<Pattern> patterns = new ArrayList<>();
    around.all(Stmt.Match.class).stream()
        .filter(m -> m.source().span().equals(source.span()))
        .forEach(m -> m.cases().forEach(c -> patterns.add(c.pattern())));
    around.all(Expr.Match.class).stream()
        .filter(m -> m.source().span().equals(source.span()))
        .forEach(m -> m.cases().forEach(c -> patterns.add(c.pattern())));
    List<Expr> tests = new ArrayList<>();
    for (Pattern pattern : patterns) {
      if (pattern instanceof Pattern.Value value) {
        tests.add(equal(source, value.value()));
      } else if (pattern instanceof Pattern.Constructor c
          && c.arguments().stream().allMatch(Pattern.Bind.class::isInstance)) {
        tests.add(isConstructor(source, c.name()));
      } else {
        return null;
      }
    }
    return patterns.isEmpty() ? null : or(tests);
  }

  private @Nullable Expr existence(Expr constraint) {
    Expr.LetSuchThat let = around.nearest(Expr.LetSuchThat.class);
    Stmt.SuchThat choice = around.nearest(Stmt.SuchThat.class);
    if (let != null && let.constraint().span().equals(constraint.span())) {
      return exists(let.variables(), constraint);
    }
    return choice != null && choice.targets().stream().allMatch(Expr.Var.class::isInstance)
        ? exists(
            choice.targets().stream().map(target -> ((Expr.Var) target).variable()).toList(),
            constraint)
        : null;
  }

  private @Nullable Expr descent() {
    Enclosing.Use call = around.use();
    if (call == null || !(member instanceof Member.Callable caller)) {
      return null;
    }
    List<Expr> before = measure(caller);
    List<Expr> after =
        measure(call.callee(program)).stream().map(call.actuals(program)::apply).toList();
    boolean mayHaveChanged =
        caller instanceof Member.Method && before.stream().anyMatch(Disturbance::readsHeap);
    return before.isEmpty() || after.isEmpty() || mayHaveChanged
        ? null
        : new Expr.DecreasesTo(Span.NONE, Type.Basic.BOOL, before, after, false);
  }

  /** The written measure, or else the parameters where just those are the inferred one. */
  private static List<Expr> measure(Member.Callable callable) {
    List<Expr> written = callable.contract().decreases().measures();
    boolean hasOthers =
        !callable.contract().reads().isEmpty() || callable.receiverType() instanceof Type.Named;
    return !written.isEmpty() || hasOthers
        ? written
        : callable.parameters().stream()
            .map(Formal::variable)
            .filter(v -> !(v.type() instanceof Type.Parameter || v.type() instanceof Type.Arrow))
            .<Expr>map(Formula::use)
            .toList();
  }

  private @Nullable Expr withinFrame(@Nullable Expr access) {
    if (!(member instanceof Member.Callable own) || hasInnerFrame()) {
      return null;
    }
    Enclosing.Use call =
        access instanceof Expr.Field || access instanceof Expr.Index ? null : around.use();
    if (call == null) {
      Expr object =
          access instanceof Expr.Field field
              ? field.target().receiver()
              : access instanceof Expr.Index index
                  ? index.collection()
                  : access instanceof Expr.Slice slice ? slice.collection() : null;
      return object == null
          ? null
          : covered(
              object, access instanceof Expr.Field field ? field.target().member() : null, own);
    }
    List<Expr> parts = new ArrayList<>();
    for (Frame frame : frames(call.callee(program))) {
      if (frame.objects() == null || frame.objects().type() instanceof Type.Arrow) {
        return null;
      }
      Expr objects = call.actuals(program).apply(frame.objects());
      Expr.Var each = variable("o", TypeRelations.withNullable(TypeRelations.ANY_OBJECT, false));
      parts.add(
          objects.type() instanceof Type.Collection
              ? new Expr.Quantifier(
                  Span.NONE,
                  Type.Basic.BOOL,
                  true,
                  List.of(each.variable()),
                  in(each, objects),
                  covered(each, frame.field(), own),
                  List.of())
              : covered(objects, frame.field(), own));
    }
    return parts.isEmpty() ? null : and(parts);
  }

  private boolean reads() {
    return obligation.kind() == ObligationKind.READS;
  }

  private List<Frame> frames(Member.Callable callable) {
    return reads() ? callable.contract().reads() : callable.contract().modifies();
  }

  private boolean hasInnerFrame() {
    return around.nearest(Expr.Lambda.class) != null
        || around.all(Stmt.While.class).stream().anyMatch(loop -> loop.head().modifies() != null)
        || around.all(Stmt.For.class).stream().anyMatch(loop -> loop.head().modifies() != null);
  }

  /** A modifies clause is read in the state on entry, and always allows what is new. */
  private Expr covered(Expr object, @Nullable Id field, Member.Callable own) {
    List<Expr> ways = new ArrayList<>();
    for (Frame frame : frames(own)) {
      Expr objects = frame.objects();
      if (objects != null && (frame.field() == null || frame.field().equals(field))) {
        Expr allowed = !reads() && Disturbance.readsHeap(objects) ? old(objects) : objects;
        ways.add(
            objects.type() instanceof Type.Collection
                ? in(object, allowed)
                : equal(
                    objects.type().equals(object.type())
                        ? object
                        : converted(object, TypeRelations.ANY_OBJECT),
                    allowed));
      }
    }
    if (!reads()) {
      ways.add(fresh(object));
    }
    return or(ways);
  }
}
