package dtac.tactics.infer.view;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.variable;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.front.version.Memo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loop, with what can be read off its statements: what it changes, and from what values. */
public final class LoopSite {
  private static final List<String> LETTERS = List.of("k", "l", "m", "p", "q", "t", "u");

  public final MemberView member;
  public final Stmt statement;
  public final Stmt.Block body;
  public final @Nullable LoopSite outer;

  /** The conjuncts of the guard of a while loop. */
  public final List<Expr> guard;

  /** The variables in scope, and the fields that the loop assigns by their bare names. */
  public final List<Expr> visible;

  /** The value that a variable was last given before the loop, if that is evident. */
  public final Map<Expr, Expr> initial;

  public final Set<Expr> changed = new LinkedHashSet<>();
  public final List<Bodies.Write> writes;

  private final Memo<Courses> rounds;
  private final Memo<Courses> sequel;
  private final TermBuilder terms;
  private final List<Expr> inBody;
  private final List<Expr> inLoop;
  private final Memo<Boolean> writesHeap = new Memo<>(this::findHeapWrites);
  private final Memo<List<Expr>> counters = new Memo<>(this::findCounters);

  private LoopSite(
      MemberView member,
      Stmt statement,
      Stmt.Block body,
      List<Expr> visible,
      Map<Expr, Expr> initial,
      List<Stmt> following,
      @Nullable LoopSite outer) {
    this.rounds = new Memo<>(() -> new Courses(member, body.statements()));
    this.sequel = new Memo<>(() -> new Courses(member, following));
    this.member = member;
    this.terms = member.terms;
    this.statement = statement;
    this.body = body;
    this.outer = outer;
    this.guard =
        statement instanceof Stmt.While loop && loop.guard() != null
            ? TermParts.conjuncts(Rewriting.plain(loop.guard()))
            : List.of();
    this.visible = new ArrayList<>(visible);
    this.initial = new LinkedHashMap<>(initial);
    this.writes = Bodies.writesIn(body);
    this.inBody = Bodies.terms(walker -> walker.stmt(body));
    this.inLoop = Bodies.terms(walker -> walker.stmt(statement));
    if (statement instanceof Stmt.For counted) {
      this.initial.put(use(counted.index()), Rewriting.plain(counted.start()));
      changed.add(use(counted.index()));
    }
    changed.addAll(Bodies.assignedIn(body));
    changed.stream().filter(name -> !visible.contains(name)).forEach(this.visible::add);
  }

  static List<LoopSite> of(MemberView member) {
    List<LoopSite> found = new ArrayList<>();
    collect(
        member,
        member.body.statements(),
        Stream.concat(member.parameters.stream(), member.results.stream()).toList(),
        Map.of(),
        List.of(),
        null,
        found);
    return List.copyOf(found);
  }

  private static void collect(
      MemberView member,
      List<Stmt> statements,
      List<Expr> outerNames,
      Map<Expr, Expr> outerValues,
      List<Stmt> afterwards,
      @Nullable LoopSite outer,
      List<LoopSite> found) {
    List<Expr> visible = new ArrayList<>(outerNames);
    Map<Expr, Expr> values = new LinkedHashMap<>(outerValues);
    for (int i = 0; i < statements.size(); i++) {
      Stmt each = statements.get(i);
      List<Stmt> following =
          Stream.concat(statements.stream().skip(i + 1L), afterwards.stream()).toList();
      Stmt.Block body =
          each instanceof Stmt.While loop
              ? loop.body()
              : each instanceof Stmt.For loop ? loop.body() : null;
      if (body != null) {
        LoopSite loop = new LoopSite(member, each, body, visible, values, following, outer);
        found.add(loop);
        values.keySet().removeAll(loop.changed);
        collect(member, body.statements(), loop.visible, values, List.of(), loop, found);
        continue;
      }
      for (List<Stmt> inner : sequencesIn(each)) {
        collect(
            member,
            inner,
            Stream.concat(visible.stream(), boundFor(each, inner).stream()).toList(),
            values,
            following,
            outer,
            found);
      }
      values.keySet().removeAll(Bodies.assignedIn(each));
      if (each instanceof Stmt.Declare declaration) {
        visible.addAll(Bodies.uses(declaration.variables()));
      } else if (each instanceof Stmt.Destructure declaration) {
        visible.addAll(Bodies.uses(TermParts.variables(declaration.pattern())));
      }
      for (Bodies.Write write : Bodies.writesOf(each)) {
        if (Bodies.isName(write.target())
            && !Bodies.names(write.value()).contains(write.target())) {
          values.put(write.target(), write.value());
        }
      }
    }
  }

  /** The variables that a case of a match binds for its statements. */
  private static List<Expr> boundFor(Stmt s, List<Stmt> inner) {
    return s instanceof Stmt.Match match
        ? match.cases().stream()
            .filter(each -> each.body().equals(inner))
            .flatMap(each -> Bodies.uses(TermParts.variables(each.pattern())).stream())
            .toList()
        : List.of();
  }

  private static List<List<Stmt>> sequencesIn(Stmt s) {
    if (s instanceof Stmt.Match match) {
      return match.cases().stream().map(Stmt.Case::body).toList();
    }
    if (s instanceof Stmt.IfCase choice) {
      return choice.alternatives().stream().map(Stmt.Alternative::body).toList();
    }
    return s instanceof Stmt.If
        ? Bodies.children(s).stream().map(List::of).toList()
        : List.of(Bodies.children(s));
  }

  /** The ways through its body. */
  public Courses rounds() {
    return rounds.get();
  }

  /** The ways from its end to that of the loop around it, or of the member. */
  public Courses sequel() {
    return sequel.get();
  }

  /** The postconditions of the methods that its body calls, and of those called before it. */
  public List<Expr> givenByCalls() {
    return Bodies.statements(member.body, Stmt.Call.class).stream()
        .filter(call -> call.span().start() < statement.span().end())
        .flatMap(call -> member.callees.gives(call).stream())
        .toList();
  }

  /** Whether it is that loop, or stands inside it. */
  public boolean isWithin(LoopSite other) {
    return equals(other) || (outer != null && outer.isWithin(other));
  }

  /** Whether an invariant can name all variables of a term. */
  public boolean canSay(Expr term) {
    return TermParts.free(term).stream().allMatch(variable -> visible.contains(use(variable)));
  }

  /** Whether it may write to an object, so that the verifier forgets what all objects held. */
  public boolean writesHeap() {
    return writesHeap.get();
  }

  private boolean findHeapWrites() {
    return Bodies.statements(body, Stmt.Assign.class).stream()
            .anyMatch(
                assign ->
                    assign.targets().stream()
                            .anyMatch(target -> !(Rewriting.plain(target) instanceof Expr.Var))
                        || assign.values().stream().anyMatch(value -> value.allocated() != null))
        || Bodies.statements(body, Stmt.Call.class).stream()
            .anyMatch(
                call ->
                    !((Member.Callable) member.program().member(call.target().member()))
                            .contract()
                            .modifies()
                            .isEmpty()
                        || call.results().stream()
                            .anyMatch(target -> !(Rewriting.plain(target) instanceof Expr.Var)))
        || !Bodies.statements(body, Stmt.Modify.class).isEmpty()
        || !Bodies.statements(body, Stmt.Yield.class).isEmpty();
  }

  /** Whether the verifier may forget at its head what a term was before it. */
  public boolean mayChange(Expr term) {
    return !isSteady(term) || (writesHeap() && readsHeap(term));
  }

  public boolean readsHeap(Expr term) {
    return !(term instanceof Expr.Old)
        && (term instanceof Expr.Field
            || term instanceof Expr.Unchanged
            || term instanceof Expr.Apply
            || (term instanceof Expr.Index element
                && terms.base(element.collection()) instanceof Type.Array)
            || (term instanceof Expr.Slice slice && terms.isArray(slice.collection()))
            || (term instanceof Expr.Call call
                && !member.callees.function(call).contract().reads().isEmpty())
            || Walker.children(term).stream().anyMatch(this::readsHeap));
  }

  public LoopSite outermost() {
    return outer == null ? this : outer.outermost();
  }

  /** Whether it is a while loop without a decreases clause. */
  public boolean lacksMeasure() {
    return statement instanceof Stmt.While loop && loop.head().decreases().equals(Decreases.NONE);
  }

  /** The terms of one form in its body. */
  public <T extends Expr> List<T> findInBody(Class<T> form) {
    return Bodies.parts(inBody, form);
  }

  /** The same in its guard and clauses too. */
  public <T extends Expr> List<T> find(Class<T> form) {
    return Bodies.parts(inLoop, form);
  }

  public boolean mentions(Expr name) {
    return find(Expr.class).contains(name);
  }

  /** A variable to bind that ranges over the values of its counters. */
  public Expr.Var position(String name) {
    return variable(
        name,
        counters().isEmpty()
            ? Type.Basic.INT
            : TypeRelations.of(member.program()).shape(counters().get(0).type()));
  }

  public List<Expr> changedIntegers() {
    return changed.stream().filter(terms::isInteger).toList();
  }

  /** The integers that steer the loop: those of its guard, or else those that it indexes with. */
  public List<Expr> counters() {
    return counters.get();
  }

  private List<Expr> findCounters() {
    Set<Expr> steering =
        new LinkedHashSet<>(
            statement instanceof Stmt.For counted
                ? Set.of(use(counted.index()))
                : Bodies.names(and(guard)));
    findInBody(Expr.Index.class)
        .forEach(element -> element.indices().forEach(each -> steering.addAll(Bodies.names(each))));
    steering.retainAll(changedIntegers());
    return steering.isEmpty() ? changedIntegers() : List.copyOf(steering);
  }

  public boolean falls(Expr counter) {
    return statement instanceof Stmt.For counted
        ? !counted.upward()
        : writes.stream()
            .anyMatch(
                write ->
                    write.target().equals(counter)
                        && write.value() instanceof Expr.Binary step
                        && (step.op() == BinaryOp.SUB || step.op() == BinaryOp.DIV));
  }

  /** The terms that the guard compares the counters with. */
  public List<Expr> limits() {
    if (statement instanceof Stmt.For counted) {
      return Stream.ofNullable(counted.end()).map(Rewriting::plain).toList();
    }
    Set<Expr> limits = new LinkedHashSet<>();
    for (Expr conjunct : guard) {
      List<Expr.Binary> tests =
          conjunct instanceof Expr.Binary test
                  && TermParts.isComparison(test)
                  && test.op() != BinaryOp.EQ
              ? List.of(test)
              : TermParts.links(conjunct);
      List<Expr> sides =
          tests.stream().flatMap(test -> Stream.of(test.left(), test.right())).toList();
      if (sides.stream()
          .anyMatch(
              side ->
                  !TermParts.has(side, Expr.Index.class)
                      && !Collections.disjoint(Bodies.names(side), changedIntegers()))) {
        sides.stream().filter(this::isSteady).forEach(limits::add);
      }
    }
    return List.copyOf(limits);
  }

  /** The terms at which a range may end: the guard's limits and the sizes in scope. */
  public Set<Expr> ends() {
    Set<Expr> ends = new LinkedHashSet<>(limits());
    for (Expr name : visible.stream().filter(this::isSteady).toList()) {
      if (terms.hasSize(name)) {
        ends.add(terms.size(name));
      } else if (terms.base(name) instanceof Type.Array grid && grid.rank() == 2) {
        ends.addAll(List.of(terms.size(name, 0), terms.size(name, 1)));
      }
    }
    return ends;
  }

  /** Whether a term mentions no variable that the loop assigns. */
  public boolean isSteady(Expr term) {
    return Collections.disjoint(Bodies.names(term), changed);
  }

  /** A variable's value on entry, if it can still be said inside the loop. */
  public @Nullable Expr start(Expr variable) {
    Expr value = initial.get(variable);
    return value != null && isSteady(value) ? value : null;
  }

  /** The arrays whose elements the loop, or a method that it calls, may write. */
  public List<Expr> writtenArrays() {
    Set<Expr> arrays = new LinkedHashSet<>();
    for (Bodies.Write write : writes) {
      if (write.target() instanceof Expr.Index element) {
        arrays.add(element.collection());
      }
    }
    for (Stmt.Call call : Bodies.statements(body, Stmt.Call.class)) {
      if (!((Member.Callable) member.program().member(call.target().member()))
          .contract()
          .modifies()
          .isEmpty()) {
        call.arguments().forEach(argument -> arrays.add(Rewriting.plain(argument)));
      }
    }
    return arrays.stream().filter(each -> Bodies.isName(each) && terms.isArray(each)).toList();
  }

  /** The sequences and arrays whose elements it reads. */
  public List<Expr> indexed() {
    return findInBody(Expr.Index.class).stream()
        .map(Expr.Index::collection)
        .filter(s -> Bodies.isName(s) && (terms.isSeq(s) || terms.isArray(s)))
        .distinct()
        .toList();
  }

  /** The indices in its body that move with its counters. */
  public List<Expr> positions() {
    return findInBody(Expr.Index.class).stream()
        .flatMap(element -> element.indices().stream())
        .map(this::inlined)
        .filter(
            index ->
                terms.isInteger(index)
                    && canSay(index)
                    && !Collections.disjoint(Bodies.names(index), counters())
                    && TermParts.all(index).stream()
                        .noneMatch(
                            part ->
                                part instanceof Expr.Index
                                    || (part instanceof Expr.Binary both
                                        && both.op() == BinaryOp.DIV)))
        .distinct()
        .toList();
  }

  /** Where a statement at the start of each round goes. */
  public Spot roundStart() {

    return body.statements().isEmpty()
        ? Spot.at(member, body.span().start() + 1)
        : Spot.before(member, body.statements().get(0));
  }

  /** A term of the body, with the body's own variables replaced by their values. */
  public Expr inlined(Expr term) {
    Map<Variable, Expr> locals = new HashMap<>();
    for (Bodies.Write write : writes) {
      if (write.target() instanceof Expr.Var local && !visible.contains(local)) {
        locals.putIfAbsent(local.variable(), Instantiation.substitute(write.value(), locals));
      }
    }
    return Instantiation.substitute(term, locals);
  }

  /** The term with its bound variables renamed where they would hide one of the loop's. */
  public Expr apart(Expr term) {
    Set<String> taken = visibleNames();
    Set<String> used = new HashSet<>(taken);
    TermParts.bound(term).forEach(each -> used.add(each.name()));
    TermParts.find(term, Expr.Field.class)
        .forEach(field -> used.add(field.target().member().name()));
    TermParts.find(term, Expr.Call.class).forEach(call -> used.add(call.target().member().name()));
    return Rewriting.renamed(withLetters(term, taken, used), taken);
  }

  /** A free letter reads better than a prime. */
  private static Expr withLetters(Expr term, Set<String> taken, Set<String> used) {
    return Rewriting.rewrite(
        term,
        (part, parent) -> {
          if (!(part instanceof Expr.Quantifier all && all.attributes().isEmpty())) {
            return null;
          }
          Map<Variable, Expr> renamed = new HashMap<>();
          List<Variable> variables = new ArrayList<>();
          for (Variable old : all.variables()) {
            String name =
                taken.contains(old.name())
                    ? LETTERS.stream().filter(used::add).findFirst().orElse(old.name())
                    : old.name();
            variables.add(
                new Variable(old.span(), name, old.index(), old.type(), old.ghost(), old.kind()));
            renamed.put(old, use(variables.get(variables.size() - 1)));
          }
          UnaryOperator<Expr> inside =
              each -> withLetters(Instantiation.substitute(each, renamed), taken, used);
          Expr range = all.range();
          return new Expr.Quantifier(
              Span.NONE,
              all.type(),
              all.universal(),
              variables,
              range == null ? null : inside.apply(range),
              inside.apply(all.body()),
              List.of());
        });
  }

  private Set<String> visibleNames() {
    return visible.stream()
        .flatMap(name -> TermParts.free(name).stream())
        .map(Variable::name)
        .collect(Collectors.toSet());
  }
}
