package dtac.front.lower.expr.context;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.theory.Theory;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far recursive functions unfold at a place. All levels denote one value.
 *
 * @param checked whether the formula is to be proved, which gives one more level
 * @param cycle in a function's axiom, that function: calls within its cycle get {@code level}
 * @param alone whether only calls of that very function do
 * @param settings the {@code {:fuel f, low, high}} attributes in scope, innermost last
 */
public record Fuel(
    boolean checked,
    @Nullable Id cycle,
    boolean alone,
    @Nullable Term level,
    List<Attribute> settings) {
  public static final Sort SORT = new Sort.Named("Fuel");
  public static final Fuel DEFAULT = new Fuel(false, null, false, null, List.of());

  private static final Term NONE = Theory.function("NoFuel", SORT).of();
  private static final Function MORE = Theory.function("MoreFuel", SORT, SORT);
  private static final int MOST = 1000;

  public static Term more(Term level) {
    return MORE.of(level);
  }

  public static boolean isLevel(Term term) {
    return term.sort().equals(SORT);
  }

  public Term of(Member.Function function, CallGraph graph, List<Attribute> outermost) {
    if (level != null
        && cycle != null
        && (alone ? cycle.equals(function.id()) : graph.sameCycle(cycle, function.id()))) {
      return level;
    }
    List<Expr> amounts = List.of();
    for (Attribute own : function.attributes()) {
      if (own.name().equals("fuel")
          && (own.arguments().isEmpty() || own.arguments().get(0) instanceof Expr.IntLiteral)) {
        amounts = own.arguments();
      }
    }
    for (Attribute setting : DEFAULT.within(outermost).within(settings).settings) {
      List<Expr> arguments = setting.arguments();
      if (arguments.get(0) instanceof Expr.FunctionValue named
          && named.target().member().equals(function.id())) {
        amounts = arguments.subList(1, arguments.size());
      }
    }
    int low = amount(amounts, 0, 1);
    return units(checked ? amount(amounts, 1, low + 1) : low);
  }

  /** The functions that these attributes leave without fuel. */
  public static List<Id> starvedBy(List<Attribute> attributes) {
    List<Id> functions = new ArrayList<>();
    for (Attribute setting : DEFAULT.within(attributes).settings) {
      List<Expr> arguments = setting.arguments();
      if (arguments.get(0) instanceof Expr.FunctionValue named
          && startsAtZero(arguments.subList(1, arguments.size()))) {
        functions.add(named.target().member());
      }
    }
    return functions;
  }

  public static boolean startsAtZero(List<Expr> amounts) {
    return amount(amounts, 0, 1) == 0;
  }

  public static Term units(int count) {
    Term term = NONE;
    for (int left = count; left > 0; left--) {
      term = more(term);
    }
    return term;
  }

  Fuel within(List<Attribute> attributes) {
    List<Attribute> all = new ArrayList<>(settings);
    for (Attribute attribute : attributes) {
      if (attribute.name().equals("fuel") && !attribute.arguments().isEmpty()) {
        all.add(attribute);
      }
    }
    return new Fuel(checked, cycle, alone, level, all);
  }

  /** The fuel of a postcondition, in which the other functions of a cycle still unfold once. */
  public Fuel forPostcondition() {
    return new Fuel(checked, cycle, true, level, settings);
  }

  private static int amount(List<Expr> amounts, int position, int otherwise) {
    return position < amounts.size() && amounts.get(position) instanceof Expr.IntLiteral literal
        ? literal.value().min(BigInteger.valueOf(MOST)).intValue()
        : otherwise;
  }
}
