package dtac.tactics.functions;

import dtac.front.syntax.Binder;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.tactics.attempt.Context;
import dtac.tactics.attempt.Env;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Logic;
import dtac.tactics.code.Patchwork;
import dtac.tactics.code.Scopes;
import dtac.tactics.code.Substitution;
import dtac.tactics.code.TacticValue;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.Sites;
import dtac.tactics.language.Builtin;
import dtac.tactics.language.Fragment;
import dtac.tactics.reflect.LemmaReflection;
import dtac.tactics.reflect.Reflection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions on code, given their arguments. */
record Builtins(Env env, List<TacticValue> arguments) {
  Code apply(Builtin function) {
    return switch (function) {
      case REWRITE ->
          Code.of(
              items(arguments.size() - 1).stream()
                  .map(item -> rewrite(Trees.asExpression(item)))
                  .toList());
      case ASSIGN -> Code.of(new Rewrites(env).assign(items(0), items(1), code(2), this::member));
      case CONJUNCTS -> Code.of(Logic.conjuncts(code(0).expression()));
      case IMPLIES -> Code.of(Logic.implies(items(0), code(1).expression()));
      case LIST ->
          Code.of(arguments.stream().flatMap(value -> value.code().items().stream()).toList());
      case REVERSE -> Code.of(reversed(items(0)));
      case WITHOUT -> Code.of(items(0).stream().filter(item -> !isAmong(item, items(1))).toList());
      case MENTIONED ->
          Code.of(items(1).stream().filter(item -> mentions(items(0), item)).toList());
      case LOCALS -> Code.of(locals());
      case DECLARED -> Code.of(new Locals(env, member()).declarations(items(0)));
      case CASES -> Code.of(new Locals(env, member()).cases(code(0).toString()));
      case LIKE -> Code.of(like(items(0), items(1)));
      case RANGED -> Code.of(ranged(items(0), code(1).expression()));
      case TYPES -> Code.of(new Locals(env, member()).typeParameters(items(0)));
      case NEEDED -> Code.of(new Locals(env, member()).preconditionsFor(items(0)));
      case TRANSLATE -> Code.of(translated());
      case FRESH -> fresh();
      case PARAMETERS -> Code.of(routine().parameters());
      case RESULTS -> Code.of(routine().results());
      case CALLS -> Code.of(calls());
      case CALLEE -> call().callee().code();
      case ACTUALS -> Code.of(call().actuals());
      case FORMALS -> Code.of(call().formals());
      case ASSIGNED -> Code.of(assigned(code(0).single()));
      case GUARDS -> Code.of(guards());
      case FIRST -> Code.of(items(0).subList(0, Math.min(1, items(0).size())));
      case REST -> Code.of(items(0).subList(Math.min(1, items(0).size()), items(0).size()));
      case TYPE -> reflection().type(code(0));
      case CONSTRUCTORS -> reflection().constructors(code(0));
      case FIELDS -> reflection().fields(code(0));
      case BOUND -> reflection().bound();
      case VARIABLES ->
          arguments.isEmpty() ? reflection().variables() : reflection().variables(code(0));
      case CLAIMS -> reflection().claims();
      case HYPOTHESES -> reflection().hypotheses(arguments.isEmpty() ? null : code(0));
      case TERMS -> reflection().terms(arguments.isEmpty() ? null : code(0));
      case PREMISES -> reflection().premises(code(0));
      case CONCLUSION -> reflection().conclusion(code(0));
      case UNFOLD -> reflection().unfold(code(0));
      case SUBJECT -> reflection().subject(code(0));
      case RECURSIVE -> reflection().recursiveCalls(code(0));
      case LEMMAS -> new LemmaReflection(env).lemmas();
      case INSTANCES, GUARDED ->
          new LemmaReflection(env)
              .instances(
                  code(0),
                  arguments.stream().skip(1).flatMap(each -> each.code().items().stream()).toList(),
                  function == Builtin.GUARDED);
      case OPENED -> reflection().opened(code(0));
      case UNUSED -> unused();
      case ARGUMENTS ->
          Code.of(
              member().parameters().stream()
                  .map(
                      each ->
                          Objects.requireNonNullElse(
                              counterpart(each, code(0).single(), code(1).single()),
                              Trees.expression("_")))
                  .toList());

      case ENSURES -> new LemmaReflection(env).ensures(code(0));
    };
  }

  private Reflection reflection() {
    return new Reflection(env);
  }

  private Code code(int index) {
    return arguments.get(index).code();
  }

  private List<Node> items(int index) {
    return code(index).items();
  }

  private Routine routine() {
    return Context.named(code(0), env).get(0);
  }

  private Routine member() {
    Routine member = Context.member(env);
    if (member == null) {
      throw new Inapplicable("no member has been matched or given");
    }
    return member;
  }

  private CallSite call() {
    CallSite site = CallSite.of(code(0).single(), env.draft());
    if (site == null) {
      throw new Inapplicable("`" + code(0) + "` is not a call");
    }
    return site;
  }

  private Expression rewrite(Expression in) {
    return arguments.size() == 3
        ? new Rewrites(env).pairs(code(0), code(1), in)
        : new Rewrites(env).rule(arguments.get(0), in);
  }

  /** Variables with new names, and with the types of others where those are written. */
  private static List<Binder> like(List<Node> names, List<Node> models) {
    List<String> declarations = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      TypeExpr type =
          i < models.size() && models.get(i) instanceof Binder model ? model.type() : null;
      Node name = names.get(i);
      declarations.add(
          Trees.text(name.span())
              + (type == null || name instanceof Binder ? "" : ": " + type.span().text()));
    }
    Node declared =
        Trees.require("var " + String.join(", ", declarations) + ";", Fragment.Kind.STATEMENTS)
            .get(0);
    if (!(declared instanceof Statement.Declare declare)) {
      throw new Inapplicable(Code.of(names) + " is not a name");
    }
    return declare.variables();
  }

  /** The domains and ranges of bound variables, and then a formula, as one conjunction. */
  private static Expression ranged(List<Node> variables, Expression formula) {
    List<Node> parts = new ArrayList<>();
    for (Node variable : variables) {
      if (variable instanceof Binder binder && binder.domain() != null) {
        parts.add(Patchwork.compose("$ in $", List.of(binder, binder.domain().stripped())));
      }
      if (variable instanceof Binder binder && binder.range() != null) {
        parts.add(binder.range().stripped());
      }
    }
    parts.add(formula);
    return Patchwork.compose("$" + " && $".repeat(parts.size() - 1), parts);
  }

  private static List<Node> reversed(List<Node> items) {
    List<Node> copy = new ArrayList<>(items);
    Collections.reverse(copy);
    return copy;
  }

  private static boolean isAmong(Node item, List<Node> items) {
    return items.stream().anyMatch(other -> meaning(other).equals(meaning(item)));
  }

  /** As a key, but with {@code a != b} for {@code !(a == b)}. */
  private static Object meaning(Node node) {
    if (node instanceof Expression.Unary not
        && not.op() == Expression.UnaryOp.NOT
        && not.operand().stripped() instanceof Expression.Binary equal
        && equal.op() == Operator.EQ) {
      return Trees.key(
          new Expression.Binary(node.span(), Operator.NE, equal.left(), equal.right()));
    }
    return Trees.key(node);
  }

  private static boolean mentions(List<Node> texts, Node item) {
    Object key = Trees.key(item);
    return texts.stream()
        .flatMap(text -> Trees.all(text).stream())
        .anyMatch(n -> n instanceof Expression && Trees.key(n).equals(key));
  }

  /** The member's own names that code uses outside the terms of the second argument. */
  private List<Expression> locals() {
    List<Node> covered = arguments.size() > 1 ? items(1) : List.of();
    List<Node> blanks = Collections.nCopies(covered.size(), Trees.expression("0"));
    Set<String> own = member().variables();
    if (covered.stream().noneMatch(Expression.This.class::isInstance)) {
      own.add("this");
      own.addAll(member().instanceMembers());
    }
    Set<String> used = new LinkedHashSet<>();
    items(0)
        .forEach(
            item ->
                used.addAll(
                    Scopes.free(Substitution.pairs(covered, blanks, Trees.asExpression(item)))));
    return used.stream().filter(own::contains).map(Trees::expression).toList();
  }

  private List<Expression> translated() {
    Translation translation =
        new Translation(
            env.draft(),
            member(),
            Context.named(code(1), env).get(0),
            arguments.size() > 2 ? items(2) : List.of());
    return items(0).stream().map(item -> translation.apply(Trees.asExpression(item))).toList();
  }

  private Code fresh() {
    String stem = code(0).toString();
    stem = stem.startsWith("_") ? stem.substring(1) : stem;
    for (int n = 1; ; n++) {
      String name = stem + "_" + n;
      if (env.draft().workspace().editableSources().stream()
              .noneMatch(source -> source.text().contains(name))
          && env.draft().outline().namedBy(Code.parse(name)).isEmpty()) {
        return Code.parse(name);
      }
    }
  }

  /** A name for a variable, with as many primes as it takes. */
  private Code unused() {
    String name = code(0).toString();
    while (member().variables().contains(name) || member().instanceMembers().contains(name)) {
      name += "'";
    }
    return Code.parse(name);
  }

  /**
   * What stands in one term where a parameter stands in another: as the whole, or as an argument or
   * receiver.
   */
  private static @Nullable Node counterpart(Node parameter, Node from, Node to) {
    if (Trees.key(from).equals(Trees.key(parameter))) {
      return to;
    }
    List<Node> parts =
        from instanceof Expression.Call || from instanceof Expression.Dot
            ? from.children()
            : List.of();
    for (int i = 0;
        from.getClass() == to.getClass() && i < Math.min(parts.size(), to.children().size());
        i++) {
      Node found =
          parts.get(i) instanceof Name
              ? null
              : counterpart(parameter, Trees.core(parts.get(i)), Trees.core(to.children().get(i)));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private List<Node> calls() {
    List<Node> calls = new ArrayList<>();
    for (Block block : routine().blocks()) {
      block.nodes().stream()
          .filter(node -> CallSite.of(node, env.draft()) != null)
          .forEach(calls::add);
    }
    calls.sort(Comparator.comparingInt(call -> call.span().start()));
    return calls;
  }

  /** What a statement declares or assigns, at any depth. */
  private static List<Node> assigned(Node statement) {
    List<Node> targets = new ArrayList<>();
    for (Node node : Trees.all(statement)) {
      if (node instanceof Statement.Assign assign) {
        targets.addAll(assign.targets());
      } else if (node instanceof Statement.Declare declare) {
        targets.addAll(declare.variables());
      }
    }
    return targets;
  }

  private List<Node> guards() {
    Env.Last last = env.last();
    Sites.Site site = last == null ? null : Sites.locate(env.draft().follow(last.place()));
    if (site == null) {
      throw new Inapplicable("nothing in a body has been matched");
    }
    return EntryConditions.of(site.gap().block());
  }
}
