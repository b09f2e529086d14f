package dtac.front.lower.expr.functions;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Fuel;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which functions need fuel, and how much they get, under the settings around the declaration being
 * verified.
 */
public final class FunctionFuel {
  private final Program program;
  private final CallGraph graph;
  private final CoinductionFacts coinduction;
  private final Map<Id, Boolean> computing = new HashMap<>();
  private final List<Attribute> moduleFuel = new ArrayList<>();
  private final Set<Id> starved = new LinkedHashSet<>();

  public FunctionFuel(UnitContext unit, Declaration declaration) {
    this.program = unit.program();
    this.graph = unit.graph();
    this.coinduction = unit.coinduction();
    for (String module = declaration.id().module();
        !module.isEmpty();
        module = module.substring(0, Math.max(0, module.lastIndexOf('.')))) {
      moduleFuel.addAll(0, program.moduleAttributes(module));
    }
    starved.addAll(Fuel.starvedBy(moduleFuel));
    Id owner = declaration.id().ownerType();
    if (owner != null) {
      starved.addAll(Fuel.starvedBy(program.type(owner).attributes()));
    }
    starved.addAll(Fuel.starvedBy(declaration.attributes()));
  }

  /** The functions that the settings leave without fuel. */
  public Set<Id> starved() {
    return Collections.unmodifiableSet(starved);
  }

  Term level(Member.Function function, Environment env) {
    return env.fuel().of(function, graph, moduleFuel);
  }

  boolean hasFuel(Member.Function function) {
    if (function.body() == null) {
      return Dispatch.isOpen(program, function) && graph.isRecursive(function.id());
    }
    Attribute fuel = Attribute.find(function.attributes(), "fuel");
    return graph.isRecursive(function.id())
        || Extreme.is(function)
        || starved.contains(function.id())
        || (fuel != null
            && !fuel.arguments().isEmpty()
            && fuel.arguments().get(0) instanceof Expr.IntLiteral);
  }

  /** Whether literal arguments can help: they do if they may reach a function that needs fuel. */
  boolean gainsFromLiterals(Member.Function function) {
    Boolean known = computing.get(function.id());
    if (known != null) {
      return known;
    }
    if (coinduction.isEndless(function)) {
      return false;
    }
    boolean gains = hasFuel(function);
    computing.put(function.id(), gains);
    if (!gains && function.body() != null) {
      for (Expr e : Mentions.parts(function.body())) {
        gains =
            gains
                || (e instanceof Expr.Call call
                    && gainsFromLiterals((Member.Function) program.member(call.target().member())));
      }
      computing.put(function.id(), gains);
    }
    return gains;
  }

  /** Whether a setting leaves the function without fuel, so that not even literals unfold it. */
  boolean isStarved(Member.Function function) {
    Attribute fuel = Attribute.find(function.attributes(), "fuel");
    return starved.contains(function.id()) || (fuel != null && Fuel.startsAtZero(fuel.arguments()));
  }
}
