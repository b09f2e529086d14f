package dtac.eval.compile;

import dtac.eval.range.TermCompiler;
import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.types.SmallValues;
import dtac.eval.types.TypeModel;
import dtac.eval.value.IntValue;
import dtac.front.LanguageOptions;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.typed.Clause;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.front.version.Memo;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Compiles the parts of one declaration, and gives each of its variables and labels a slot. */
public final class Compilation implements TermCompiler {
  /** Terms that the tactics build number their variables alike, so the name counts too. */
  private record SlotKey(String name, int index) {}

  public final Declaration declaration;
  final CodeBase code;
  private final Map<SlotKey, Integer> slots = new HashMap<>();
  private final IdentityHashMap<Expr, Evaluable> shared = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Object> helpers = new IdentityHashMap<>();
  private final Memo<Ghosts> ghosts;

  Compilation(CodeBase code, Declaration declaration) {
    this.code = code;
    this.declaration = declaration;
    this.ghosts = new Memo<>(() -> Ghosts.of(code.program, declaration));
  }

  @Override
  public Evaluable compile(Expr e) {
    return e.accept(new ExprCompiler(this));
  }

  /** The code of an expression that is asked for again and again. */
  public Evaluable shared(Expr e) {
    Evaluable known = shared.get(e);
    if (known == null) {
      known = compile(e);
      shared.put(e, known);
    }
    return known;
  }

  /** The same for other code about an expression, of which each form has one kind. */
  <T> T helper(Expr e, Class<T> kind, Supplier<T> maker) {
    return kind.cast(helpers.computeIfAbsent(e, unused -> maker.get()));
  }

  /** With the check that its value has a type. */
  public Evaluable compile(Expr e, Type expected) {
    return new ConversionCompiler(this).conforming(e, expected);
  }

  Evaluable[] compileAll(List<Expr> all) {
    return all.stream().map(this::compile).toArray(Evaluable[]::new);
  }

  Action compile(@Nullable Stmt s) {
    return s == null ? Action.NOTHING : s.accept(new StmtCompiler(this));
  }

  Action sequence(List<Stmt> statements) {
    Action[] actions = statements.stream().map(this::compile).toArray(Action[]::new);
    return actions.length == 1
        ? actions[0]
        : state -> {
          for (Action action : actions) {
            if (!action.run(state)) {
              return false;
            }
          }
          return true;
        };
  }

  CompiledClaim claim(Expr condition) {
    return new CompiledClaim(condition, compile(condition));
  }

  /** The clauses whose only effect is that they are checked. */
  List<CompiledClaim> checks(List<Clause> clauses) {
    return code.checksClaims ? claims(clauses) : List.of();
  }

  List<CompiledClaim> claims(List<Clause> clauses) {
    return clauses.stream().map(clause -> claim(clause.condition())).toList();
  }

  @Override
  public int slot(Variable variable) {
    return slot(new SlotKey(variable.name(), variable.index()));
  }

  private int slot(SlotKey key) {
    return slots.computeIfAbsent(key, unused -> slots.size());
  }

  /** Where the time of a label is kept. */
  int slot(String label) {
    return slot(new SlotKey("@" + label, 0));
  }

  /** The time that {@code old} names with a label, or with none. */
  ToIntFunction<Activation> timeOf(@Nullable String label) {
    int slot = label == null ? -1 : slot(label);
    return state ->
        slot >= 0 && state.slots[slot] instanceof IntValue time ? (int) time.clamped() : state.old;
  }

  @Override
  public int slotCount() {
    return slots.size();
  }

  @Override
  public TypeModel types() {
    return code.types;
  }

  @Override
  public SmallValues smallValues() {
    return code.smallValues;
  }

  Type base(Expr e) {
    return code.types.relations.underlying(e.type());
  }

  Ghosts ghosts() {
    return ghosts.get();
  }

  boolean has(LanguageOptions.Switch option) {
    return code.program.options(declaration.id().module()).has(option);
  }

  /** Whether a variable of the type may start with some value of it. */
  boolean hasDefault(Type type, boolean ghost) {
    return ghost ? code.types.traits.isNonempty(type) : code.types.traits.hasCompiledDefault(type);
  }
}
