package dtac.mapping;

import dtac.front.analysis.Walker;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.mapping.Phrase.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in Dafny the checks that are about a construct or a contract rather than one value. */
final class ImplicitClaims {
  private final Program program;
  private final Declaration member;
  private final Audience audience;
  private final Obligation obligation;
  private final Enclosing around;

  private ImplicitClaims(Program program, Id member, Audience audience, Obligation obligation) {
    this.audience = audience;
    this.program = program;
    this.member = program.declaration(member);
    this.obligation = obligation;
    this.around = new Enclosing(this.member, obligation.span());
  }

  /** Null for the other checks, and where Dafny has no simple words. */
  static @Nullable String of(Program program, Id member, Audience audience, Obligation obligation) {
    String text = new ImplicitClaims(program, member, audience, obligation).claim();
    return text == null || text.contains("//")
        ? null
        : text.lines().map(String::strip).collect(Collectors.joining(" "));
  }

  private @Nullable String claim() {
    Obligation.Subject subject = obligation.subject();
    Expr e = subject == null ? null : subject.expr();
    return switch (obligation.kind()) {
      case UNASSIGNED -> assigned();
      case ALTERNATIVES -> someAlternative();
      case FOR_BOUNDS -> bounds();
      case MISSING_CASE -> e == null ? null : someCase(e);
      case EXISTENCE -> e == null ? null : existence(e);
      case WHOLE_NUMBER ->
          e instanceof Expr.Convert c
              ? primary(c.operand()) + ".Floor as real == " + operand(c.operand())
              : null;
      case SHIFT_NEGATIVE, SHIFT_WIDTH ->
          e instanceof Expr.Binary shift && shift.type() instanceof Type.BitVector bits
              ? "0 <= " + Quotation.of(shift.right()).at(Level.UNARY) + " as int <= " + bits.width()
              : null;
      case WRITE, READS, FRAME_SUBSET -> withinFrame(e);
      case DECREASES, TERMINATION -> descent();
      default -> null;
    };
  }

  private @Nullable String assigned() {
    String[] parts = obligation.message().split("'", -1);
    boolean isVariable = parts.length == 3 && !parts[0].startsWith("field");
    return isVariable ? "assigned(" + parts[1] + ")" : null;
  }

  private @Nullable String someAlternative() {
    Stmt.IfCase choice = around.nearest(Stmt.IfCase.class);
    return choice == null || choice.alternatives().stream().anyMatch(a -> !a.bindings().isEmpty())
        ? null
        : either(
            choice.alternatives().stream()
                .map(a -> Quotation.of(a.guard()).at(Level.COMPARISON))
                .toList());
  }

  private @Nullable String bounds() {
    Stmt.For loop = around.nearest(Stmt.For.class);
    Expr end = loop == null ? null : loop.end();
    return loop == null || end == null
        ? null
        : operand(loop.start()) + (loop.upward() ? " <= " : " >= ") + operand(end);
  }

  private @Nullable String someCase(Expr source) {
    List<Pattern> patterns = new ArrayList<>();
    around.all(Stmt.Match.class).stream()
        .filter(m -> m.source().span().equals(source.span()))
        .forEach(m -> m.cases().forEach(c -> patterns.add(c.pattern())));
    around.all(Expr.Match.class).stream()
        .filter(m -> m.source().span().equals(source.span()))
        .forEach(m -> m.cases().forEach(c -> patterns.add(c.pattern())));
    List<String> tests = new ArrayList<>();
    for (Pattern pattern : patterns) {
      if (pattern instanceof Pattern.Value value) {
        tests.add(operand(source) + " == " + operand(value.value()));
      } else if (pattern instanceof Pattern.Constructor c
          && c.arguments().stream().allMatch(Pattern.Bind.class::isInstance)) {
        tests.add(primary(source) + "." + c.name() + "?");
      } else {
        return null;
      }
    }
    return patterns.isEmpty() ? null : either(tests);
  }

  private @Nullable String existence(Expr constraint) {
    Expr.LetSuchThat let = around.nearest(Expr.LetSuchThat.class);
    Stmt.SuchThat choice = around.nearest(Stmt.SuchThat.class);
    List<Variable> variables = new ArrayList<>();
    if (let != null && let.constraint().span().equals(constraint.span())) {
      variables.addAll(let.variables());
    } else if (choice != null && choice.targets().stream().allMatch(Expr.Var.class::isInstance)) {
      choice.targets().forEach(target -> variables.add(((Expr.Var) target).variable()));
    }
    String binders =
        variables.stream()
            .map(v -> v.name() + ": " + audience.names().written(v.type()))
            .collect(Collectors.joining(", "));
    return variables.isEmpty()
        ? null
        : "exists " + binders + " :: " + Quotation.of(constraint).text();
  }

  /** A call at the place of the check, with its callee's expressions in the caller's terms. */
  private record Use(Member.Callable callee, Target target, List<Expr> arguments, Audience caller) {
    Phrase quote(Expr e) {
      Map<Variable, Phrase> actuals = new HashMap<>();
      for (int i = 0; i < arguments.size(); i++) {
        actuals.put(callee.parameters().get(i).variable(), Quotation.of(arguments.get(i)));
      }
      Expr receiver = target.receiver();
      return Quotation.of(e, actuals, receiver == null ? null : Quotation.of(receiver), caller);
    }
  }

  private @Nullable Use use() {
    int centre = obligation.span().centre();
    Expr.Call function = around.nearest(Expr.Call.class);
    Stmt.Call method = around.nearest(Stmt.Call.class);
    if (function != null && function.span().centre() == centre) {
      return use(function.target(), function.arguments());
    }
    return method != null && method.span().centre() == centre
        ? use(method.target(), method.arguments())
        : null;
  }

  private @Nullable Use use(Target target, List<Expr> arguments) {
    return arguments.stream().anyMatch(Expr.DefaultArgument.class::isInstance)
        ? null
        : new Use((Member.Callable) program.member(target.member()), target, arguments, audience);
  }

  private @Nullable String descent() {
    Use use = use();
    if (use == null || !(member instanceof Member.Callable caller)) {
      return null;
    }
    List<String> before = measure(caller).stream().map(e -> Quotation.of(e).text()).toList();
    List<String> after = measure(use.callee).stream().map(e -> use.quote(e).text()).toList();
    boolean readsHeap =
        caller instanceof Member.Method
            && !measure(caller).stream().allMatch(ImplicitClaims::isFixed);
    return before.isEmpty() || after.isEmpty() || readsHeap
        ? null
        : "(" + String.join(", ", before) + " decreases to " + String.join(", ", after) + ")";
  }

  /** The written measure, or else the parameters where just those are the inferred one. */
  private static List<Expr> measure(Member.Callable callable) {
    List<Expr> written = callable.contract().decreases().measures();
    boolean hasOthers =
        !callable.contract().reads().isEmpty() || callable.receiverType() instanceof Type.Named;
    if (!written.isEmpty() || hasOthers) {
      return written;
    }
    return callable.parameters().stream()
        .map(Formal::variable)
        .filter(v -> !(v.type() instanceof Type.Parameter || v.type() instanceof Type.Arrow))
        .<Expr>map(v -> new Expr.Var(v.span(), v.type(), v))
        .toList();
  }

  private @Nullable String withinFrame(@Nullable Expr access) {
    boolean reads = obligation.kind() == ObligationKind.READS;
    if (!(member instanceof Member.Callable own) || hasInnerFrame()) {
      return null;
    }
    List<Frame> allowed = reads ? own.contract().reads() : own.contract().modifies();
    Use use = access instanceof Expr.Field || access instanceof Expr.Index ? null : use();
    if (use == null) {
      Expr object =
          access instanceof Expr.Field field
              ? field.target().receiver()
              : access instanceof Expr.Index index
                  ? index.collection()
                  : access instanceof Expr.Slice slice ? slice.collection() : null;
      return object == null
          ? null
          : covered(
              operand(object),
              object.type(),
              access instanceof Expr.Field f ? f.target().member() : null,
              allowed,
              reads);
    }
    List<String> parts = new ArrayList<>();
    for (Frame frame : reads ? use.callee.contract().reads() : use.callee.contract().modifies()) {
      Expr objects = frame.objects();
      if (objects == null || objects.type() instanceof Type.Arrow) {
        return null;
      }
      String text = use.quote(objects).at(Level.SHIFT);
      parts.add(
          objects.type() instanceof Type.Collection
              ? "forall o': object | o' in "
                  + text
                  + " :: "
                  + covered("o'", objects.type(), frame.field(), allowed, reads)
              : covered(text, objects.type(), frame.field(), allowed, reads));
    }
    return parts.size() == 1
        ? parts.get(0)
        : parts.isEmpty() ? null : "(" + String.join(") && (", parts) + ")";
  }

  private boolean hasInnerFrame() {
    return around.nearest(Expr.Lambda.class) != null
        || around.all(Stmt.While.class).stream().anyMatch(loop -> loop.head().modifies() != null)
        || around.all(Stmt.For.class).stream().anyMatch(loop -> loop.head().modifies() != null);
  }

  /** A modifies clause is read in the state on entry, and always allows what is new. */
  private static String covered(
      String object, Type type, @Nullable Id field, List<Frame> frames, boolean reads) {
    List<String> ways = new ArrayList<>();
    for (Frame frame : frames) {
      Expr objects = frame.objects();
      if (objects != null && (frame.field() == null || frame.field().equals(field))) {
        String text =
            reads || isFixed(objects)
                ? operand(objects)
                : "old(" + Quotation.of(objects).text() + ")";
        String equals = objects.type().equals(type) ? " == " : " as object? == ";
        ways.add(object + (objects.type() instanceof Type.Collection ? " in " : equals) + text);
      }
    }
    if (!reads) {
      ways.add("fresh(" + object + ")");
    }
    return either(ways);
  }

  /** Whether an expression surely has the same value in every heap. */
  private static boolean isFixed(Expr e) {
    boolean readsHeap =
        e instanceof Expr.Field
            || e instanceof Expr.Call
            || e instanceof Expr.Index
            || e instanceof Expr.Slice
            || e instanceof Expr.Apply;
    return !readsHeap && Walker.children(e).stream().allMatch(ImplicitClaims::isFixed);
  }

  private static String either(List<String> ways) {
    return ways.isEmpty() ? "false" : String.join(" || ", ways);
  }

  private static String operand(Expr e) {
    return Quotation.of(e).at(Level.SHIFT);
  }

  private static String primary(Expr e) {
    return Quotation.of(e).at(Level.PRIMARY);
  }
}
