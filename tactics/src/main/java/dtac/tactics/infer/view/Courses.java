package dtac.tactics.infer.view;

import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.isConstructor;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.variable;

import dtac.front.term.Rewriting;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Stmt;
import dtac.front.typed.TypeDecl;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The ways through some statements, and what the statements ask for on them. */
public final class Courses {
  private static final int MOST = 16;

  /** Those that reach the end, or a {@code continue}. */
  public final List<Course> through = new ArrayList<>();

  /** Those that reach a {@code return} or a {@code break}. */
  public final List<Course> leaving = new ArrayList<>();

  /** Those that reach a loop. They go on after it, with no values for what it assigns. */
  public final List<Course> arriving = new ArrayList<>();

  /** The assertions, and the preconditions of the methods that are called. */
  public final Set<Expr> demands = new LinkedHashSet<>();

  private final MemberView member;

  Courses(MemberView member, List<Stmt> statements) {
    this.member = member;
    through.addAll(run(statements, Course.START));
  }

  private List<Course> run(List<Stmt> statements, Course start) {
    List<Course> courses = List.of(start);
    for (Stmt each : statements) {
      courses = courses.stream().flatMap(course -> run(each, course).stream()).limit(MOST).toList();
    }
    return courses;
  }

  private List<Course> run(Stmt s, Course course) {
    if (s instanceof Stmt.Return exit) {
      run(Stream.ofNullable(exit.assignment()).toList(), course)
          .forEach(each -> leaving.add(each.at(s)));
      return List.of();
    } else if (s instanceof Stmt.Jump jump) {
      (jump.continues() ? through : leaving).add(course.at(s));
      return List.of();
    } else if (s instanceof Stmt.Block || s instanceof Stmt.Declare || s instanceof Stmt.Labelled) {
      return run(Bodies.children(s), course);
    } else if (s instanceof Stmt.If || s instanceof Stmt.IfCase || s instanceof Stmt.Match) {
      return branches(s, course);
    } else if (s instanceof Stmt.Assign assign) {
      return List.of(assigned(assign, course));
    } else if (s instanceof Stmt.Call call) {
      return List.of(called(call, course));
    } else if (s instanceof Stmt.SuchThat choice) {
      return List.of(course.assuming(Rewriting.plain(choice.constraint())));
    } else if (s instanceof Stmt.Assert claim) {
      demands.add(course.before(Rewriting.plain(claim.condition())));
    } else if (s instanceof Stmt.While || s instanceof Stmt.For) {
      arriving.add(course.at(s));
    }
    return List.of(course.with(unknown(Bodies.assignedIn(s))));
  }

  private List<Course> branches(Stmt s, Course course) {
    List<Course> found = new ArrayList<>();
    if (s instanceof Stmt.If choice) {
      Expr guard = choice.guard() == null ? null : Rewriting.plain(choice.guard());
      found.addAll(run(choice.then(), guard == null ? course : course.assuming(guard)));
      found.addAll(
          run(
              Stream.ofNullable(choice.otherwise()).toList(),
              guard == null ? course : course.assuming(opposite(guard))));
    } else if (s instanceof Stmt.IfCase choice) {
      choice
          .alternatives()
          .forEach(
              each ->
                  found.addAll(run(each.body(), course.assuming(Rewriting.plain(each.guard())))));
    } else if (s instanceof Stmt.Match match) {
      match
          .cases()
          .forEach(
              each ->
                  found.addAll(
                      run(
                          each.body(),
                          matched(Rewriting.plain(match.source()), each.pattern(), course))));
    }
    return found;
  }

  private Course matched(Expr source, Pattern pattern, Course course) {
    if (pattern instanceof Pattern.Bind bind) {
      return course.with(Map.of(use(bind.variable()), course.before(source)));
    } else if (pattern instanceof Pattern.Value literal) {
      return course.assuming(equal(source, Rewriting.plain(literal.value())));
    }
    Course inside = course;
    for (TypeDecl.Constructor each : member.terms.constructors(source)) {
      if (pattern instanceof Pattern.Constructor form && form.name().equals(each.name())) {
        inside = inside.assuming(isConstructor(source, form.name()));
        for (int i = 0; i < form.arguments().size(); i++) {
          inside =
              matched(
                  member.terms.destruct(source, each.fields().get(i)),
                  form.arguments().get(i),
                  inside);
        }
      }
    }
    return inside;
  }

  private static Course assigned(Stmt.Assign assign, Course course) {
    Map<Expr, Expr> values =
        unknown(assign.targets().stream().map(Rewriting::plain).filter(Bodies::isName).toList());
    Bodies.writesOf(assign)
        .forEach(write -> values.put(course.place(write.target()), course.before(write.value())));
    return course.with(values);
  }

  /** A result has a value if a postcondition gives it outright. */
  private Course called(Stmt.Call call, Course course) {
    member.callees.needs(call).forEach(need -> demands.add(course.before(need)));
    List<Expr> results = call.results().stream().map(Rewriting::plain).toList();
    Map<Expr, Expr> values = new HashMap<>();
    for (Expr given : results.isEmpty() ? List.<Expr>of() : member.callees.gives(call)) {
      if (given instanceof Expr.Binary both
          && (both.op() == BinaryOp.EQ || both.op() == BinaryOp.IFF)) {
        boolean isLeft = results.contains(both.left());
        Expr result = isLeft ? both.left() : both.right();
        Expr value = isLeft ? both.right() : both.left();
        if (results.contains(result) && Collections.disjoint(Bodies.names(value), results)) {
          values.putIfAbsent(result, course.before(value));
        }
      }
    }
    return course.with(unknown(results)).with(values);
  }

  /** Each gets a variable that no invariant can name. */
  private static Map<Expr, Expr> unknown(Collection<Expr> names) {
    Map<Expr, Expr> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, variable("_", name.type())));
    return values;
  }
}
