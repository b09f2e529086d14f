package dtac.tactics.infer;

import dtac.front.syntax.Assignment;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A loop, with what can be read off its text: what it changes, and from what values. */
final class LoopSite {
  /** An assignment of an expression to a variable, field or element. */
  record Write(Expression target, Expression value) {}

  final MemberView member;
  final Statement statement;
  final Statement.Block body;
  final @Nullable LoopSite outer;

  /** The variables in scope, and the fields that the loop assigns by their bare names. */
  final List<String> visible;

  /** The value that a variable was last given before the loop, if that is evident. */
  final Map<String, String> initial;

  final Set<String> changed = new LinkedHashSet<>();
  final List<Write> writes;

  private LoopSite(
      MemberView member,
      Statement statement,
      Statement.Block body,
      List<String> visible,
      Map<String, String> initial,
      @Nullable LoopSite outer) {
    this.member = member;
    this.statement = statement;
    this.body = body;
    this.outer = outer;
    this.visible = new ArrayList<>(visible);
    this.initial = new LinkedHashMap<>(initial);
    this.writes = writesIn(body);
    if (statement instanceof Statement.For counted) {
      String index = counted.index().name().text();
      this.visible.add(index);
      this.initial.put(index, Formulas.text(counted.start()));
      changed.add(index);
    }
    changed.addAll(assignedIn(body));
    Formulas.find(body, Binder.class).stream()
        .map(local -> local.name().text())
        .filter(name -> !this.visible.contains(name))
        .forEach(changed::remove);
    changed.stream()
        .filter(name -> !this.visible.contains(name))
        .toList()
        .forEach(this.visible::add);
  }

  /** Finds the loops below a node, outer ones first. */
  static void collect(
      MemberView member,
      Node node,
      List<String> outerNames,
      Map<String, String> outerValues,
      @Nullable LoopSite outer,
      List<LoopSite> found) {
    List<String> visible = new ArrayList<>(outerNames);
    Map<String, String> values = new LinkedHashMap<>(outerValues);
    for (Node child : node.children()) {
      Statement.Block body =
          child instanceof Statement.While loop
              ? loop.body()
              : child instanceof Statement.For loop ? loop.body() : null;
      if (body != null) {
        LoopSite loop = new LoopSite(member, (Statement) child, body, visible, values, outer);
        found.add(loop);
        values.keySet().removeAll(loop.changed);
        collect(member, body, loop.visible, values, loop, found);
      } else if (!(child instanceof Expression)) {
        collect(member, child, visible, values, outer, found);
        values.keySet().removeAll(assignedIn(child));
        if (child instanceof Statement.Declare declaration) {
          declaration.variables().forEach(variable -> visible.add(variable.name().text()));
        }
        for (Write write : writesOf(child)) {
          if (write.target() instanceof Expression.Identifier name
              && !Formulas.names(write.value()).contains(name.name())) {
            values.put(name.name(), Formulas.text(write.value()));
          }
        }
      }
    }
  }

  static List<Write> writesIn(Node root) {
    return Formulas.find(root, Statement.class).stream()
        .flatMap(each -> writesOf(each).stream())
        .toList();
  }

  private static List<Write> writesOf(Node node) {
    List<Expression> targets = List.of();
    Assignment assignment = null;
    if (node instanceof Statement.Assign assign) {
      targets = assign.targets();
      assignment = assign.assignment();
    } else if (node instanceof Statement.Declare declare) {
      targets =
          declare.variables().stream()
              .<Expression>map(
                  each ->
                      new Expression.Identifier(each.name().span(), each.name().text(), List.of()))
              .toList();
      assignment = declare.initializer();
    }
    List<Write> writes = new ArrayList<>();
    if (assignment instanceof Assignment.Values given && given.values().size() == targets.size()) {
      for (int i = 0; i < targets.size(); i++) {
        if (given.values().get(i) instanceof dtac.front.syntax.RightSide.Value value) {
          writes.add(new Write(targets.get(i), Formulas.bare(value.value())));
        }
      }
    }
    return writes;
  }

  private static Set<String> assignedIn(Node root) {
    Set<String> names = new LinkedHashSet<>();
    for (Statement.Assign assign : Formulas.find(root, Statement.Assign.class)) {
      for (Expression target : assign.targets()) {
        if (target instanceof Expression.Identifier name) {
          names.add(name.name());
        }
      }
    }
    return names;
  }

  int clauseOffset() {
    return body.span().start();
  }

  String position() {
    return Spot.before(member, statement).position();
  }

  LoopSite outermost() {
    return outer == null ? this : outer.outermost();
  }

  List<Spec> specs() {
    return statement instanceof Statement.While loop
        ? loop.specs()
        : ((Statement.For) statement).specs();
  }

  List<String> changedIntegers() {
    return changed.stream().filter(member::isInteger).toList();
  }

  /** The integers that steer the loop: those of its guard, or else those that it indexes with. */
  List<String> counters() {
    Set<String> steering =
        new LinkedHashSet<>(
            statement instanceof Statement.For counted
                ? Set.of(counted.index().name().text())
                : Formulas.names(((Statement.While) statement).guard()));
    Formulas.find(body, Expression.Index.class)
        .forEach(index -> index.indices().forEach(each -> steering.addAll(Formulas.names(each))));
    steering.retainAll(changedIntegers());
    return steering.isEmpty() ? changedIntegers() : List.copyOf(steering);
  }

  boolean falls(String counter) {
    return statement instanceof Statement.For counted
        ? !counted.upward()
        : writes.stream()
            .anyMatch(
                write ->
                    Formulas.isWritten(write.target(), counter)
                        && write.value() instanceof Expression.Binary step
                        && step.op() == Operator.SUB);
  }

  /** The terms that the guard compares the counters with. */
  List<String> limits() {
    if (statement instanceof Statement.For counted) {
      return counted.end() instanceof Expression.Star
          ? List.of()
          : List.of(Formulas.text(counted.end()));
    }
    Set<String> limits = new LinkedHashSet<>();
    for (Expression conjunct : Formulas.conjuncts(((Statement.While) statement).guard())) {
      List<Expression> sides =
          conjunct instanceof Expression.Chain chain
              ? chain.operands()
              : conjunct instanceof Expression.Binary binary
                      && binary.op().compareTo(Operator.NE) >= 0
                      && binary.op().compareTo(Operator.GE) <= 0
                  ? List.of(binary.left(), binary.right())
                  : List.of();
      if (sides.stream()
          .anyMatch(
              side ->
                  Formulas.find(side, Expression.Index.class).isEmpty()
                      && !Collections.disjoint(Formulas.names(side), changedIntegers()))) {
        sides.stream().filter(this::isSteady).forEach(side -> limits.add(Formulas.text(side)));
      }
    }
    return List.copyOf(limits);
  }

  /** Whether an expression mentions no variable that the loop assigns. */
  boolean isSteady(Expression e) {
    return Collections.disjoint(Formulas.names(e), changed);
  }

  /** A variable's value on entry, if it can still be said inside the loop. */
  @Nullable String start(String variable) {
    String value = initial.get(variable);
    return value != null && isSteady(Formulas.parse(value)) ? value : null;
  }

  /** The arrays whose elements the loop, or a method that it calls, may write. */
  List<String> writtenArrays() {
    Set<String> arrays = new LinkedHashSet<>();
    for (Write write : writes) {
      if (write.target() instanceof Expression.Index element) {
        arrays.add(Formulas.text(element.collection()));
      }
    }
    Formulas.find(body, Statement.Call.class).forEach(call -> arrays.addAll(Formulas.names(call)));
    return arrays.stream().filter(member::isArray).toList();
  }

  /** An expression of the body, with the body's own variables replaced by their values. */
  Expression inlined(Expression e) {
    Map<String, String> locals = new HashMap<>();
    for (Write write : writes) {
      if (write.target() instanceof Expression.Identifier name && !visible.contains(name.name())) {
        locals.putIfAbsent(name.name(), Formulas.substitute(write.value(), locals));
      }
    }
    return Formulas.parse(Formulas.substitute(e, locals));
  }
}
