package dtac.front.analysis.coinduction;

import dtac.front.analysis.Walker;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows a function's body, counting the co-constructors and destructors around each part. */
abstract class Guardedness {
  /**
   * Where a part stands.
   *
   * @param depth the first n levels of the result depend on at most the first n - depth of the part
   * @param guarded whether a co-constructor holds it directly
   * @param inspected whether something looks into it
   */
  record Position(int depth, boolean guarded, boolean inspected) {
    static final Position RESULT = new Position(0, false, false);
    static final Position HEAD = new Position(0, false, true);
    static final Position WHOLE = new Position(Integer.MIN_VALUE / 2, false, true);

    Position unguarded() {
      return new Position(depth, false, inspected);
    }
  }

  final Program program;
  final TypeTraits traits;

  /** The abstemious functions whose bodies are being followed. */
  private final List<Id> entered;

  Guardedness(Program program, List<Id> entered) {
    this.program = program;
    this.traits = new TypeTraits(program);
    this.entered = entered;
  }

  /** Sees a call, and tells whether its arguments may count as standing where it does. */
  abstract boolean call(Expr.Call call, Position at);

  void variable(Variable variable, Position at) {}

  /** Sees a match, and tells whether it has dealt with the source. */
  boolean matches(Expr.Match match) {
    return false;
  }

  final void visit(Expr e, Position outer) {
    // A value without infinite parts is needed whole as soon as it is needed at all.
    Position at =
        traits.mayHoldCodata(e.type()) ? outer : new Position(0, false, outer.inspected());
    if (e instanceof Expr.Var use) {
      variable(use.variable(), at);
    } else if (e instanceof Expr.Call call) {
      inspect(call.target().receiver());
      inspect(call.target().depth());
      boolean passes = call(call, at) && isAbstemious(call);
      call.arguments().forEach(argument -> visit(argument, passes ? at : Position.WHOLE));
    } else if (e instanceof Expr.Construct value && !hasDefaults(value.arguments())) {
      Position inside =
          traits.isCodatatype(e.type())
              ? new Position(at.depth() + 1, true, at.inspected())
              : at.unguarded();
      value.arguments().forEach(argument -> visit(argument, inside));
    } else if (e instanceof Expr.Destruct part) {
      Position whole =
          traits.mayHoldCodata(e.type())
              ? new Position(at.depth() - 1, at.guarded(), true)
              : Position.HEAD;
      visit(part.receiver(), traits.isCodatatype(part.receiver().type()) ? whole : at.unguarded());
    } else if (e instanceof Expr.IsConstructor test) {
      visit(test.receiver(), Position.HEAD);
    } else if (!visitsBranches(e, at)) {
      boolean lists =
          (e instanceof Expr.Display || e instanceof Expr.Binary)
              && traits.relations().underlying(e.type()) instanceof Type.Collection collection
              && collection.kind() == Type.Collection.Kind.SEQ;
      for (Expr child : Walker.children(e)) {
        visit(
            child, lists || !traits.mayHoldCodata(child.type()) ? at.unguarded() : Position.WHOLE);
      }
    }
  }

  /** The forms that hand one of their parts on as it is. */
  private boolean visitsBranches(Expr e, Position at) {
    if (e instanceof Expr.Conditional branch) {
      inspect(branch.test());
      visit(branch.then(), at);
      visit(branch.otherwise(), at);
    } else if (e instanceof Expr.Match match) {
      if (!matches(match)) {
        inspect(match.source());
      }
      match.cases().forEach(each -> visit(each.body(), at));
    } else if (e instanceof Expr.Let let) {
      let.values().forEach(this::inspect);
      visit(let.body(), at);
    } else if (e instanceof Expr.Lambda lambda) {
      inspect(lambda.requires());
      lambda.reads().forEach(frame -> inspect(frame.objects()));
      visit(lambda.body(), at);
    } else if (e instanceof Expr.LetSuchThat let) {
      inspect(let.constraint());
      visit(let.body(), at);
    } else if (e instanceof Expr.MapComprehension map) {
      inspect(map.range());
      inspect(map.key());
      visit(map.value(), at);
    } else if (e instanceof Expr.WithStatement prefixed) {
      visit(prefixed.value(), at);
    } else {
      return false;
    }
    return true;
  }

  final void inspect(@Nullable Expr e) {
    if (e != null) {
      visit(e, Position.WHOLE);
    }
  }

  private static boolean hasDefaults(List<Expr> arguments) {
    return arguments.stream().anyMatch(Expr.DefaultArgument.class::isInstance);
  }

  /** Whether the callee is marked, and indeed takes no more levels of an argument than it gives. */
  private boolean isAbstemious(Expr.Call call) {
    Member.Function callee = (Member.Function) program.member(call.target().member());
    Expr body = callee.body();
    if (!Attribute.isOn(callee.attributes(), "abstemious")
        || body == null
        || hasDefaults(call.arguments())
        || !callee.contract().requires().isEmpty()
        || !callee.contract().ensures().isEmpty()) {
      return false;
    }
    if (entered.contains(callee.id())) {
      return true;
    }
    List<Id> path = new ArrayList<>(entered);
    path.add(callee.id());
    Consumption consumption = new Consumption(program, path, callee);
    consumption.visit(body, Position.RESULT);
    return consumption.modest;
  }

  /** Finds out whether a function looks deeper into a parameter than its result goes. */
  private static final class Consumption extends Guardedness {
    /** For each parameter and each part of one, how many levels down it lies. */
    private final Map<Integer, Integer> levels = new HashMap<>();

    private boolean modest = true;

    Consumption(Program program, List<Id> entered, Member.Function function) {
      super(program, entered);
      function.parameters().forEach(formal -> levels.put(formal.variable().index(), 0));
    }

    @Override
    boolean call(Expr.Call call, Position at) {
      return true;
    }

    @Override
    void variable(Variable variable, Position at) {
      Integer level = levels.get(variable.index());
      modest &= level == null || level <= at.depth();
    }

    @Override
    boolean matches(Expr.Match match) {
      if (!(match.source() instanceof Expr.Var source)
          || levels.getOrDefault(source.variable().index(), -1) != 0) {
        return false;
      }
      for (Expr.Case each : match.cases()) {
        for (Pattern part :
            each.pattern() instanceof Pattern.Constructor made
                ? made.arguments()
                : List.of(each.pattern())) {
          if (!(part instanceof Pattern.Bind bind)) {
            return false;
          }
          if (traits.mayHoldCodata(bind.variable().type()) || !traits.isCodatatype(source.type())) {
            levels.put(bind.variable().index(), 1);
          }
        }
      }
      return true;
    }
  }
}
