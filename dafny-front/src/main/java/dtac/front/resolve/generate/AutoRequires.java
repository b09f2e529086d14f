package dtac.front.resolve.generate;

import dtac.front.analysis.Walker;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives a member under {@code {:autoReq}} the preconditions of the functions that it calls. */
public final class AutoRequires {
  private final Program program;
  private final DependencyGraph graph;
  private final Map<Id, MemberSymbol> pending = new LinkedHashMap<>();
  private final Set<Id> strengthened = new HashSet<>();

  private AutoRequires(Program program, DependencyGraph graph) {
    this.program = program;
    this.graph = graph;
  }

  /** Changes the syntax of all members that it applies to, which must then be resolved again. */
  public static void rewrite(List<MemberSymbol> members, Program program, DependencyGraph graph) {
    AutoRequires rewriter = new AutoRequires(program, graph);
    members.forEach(member -> rewriter.pending.put(member.id, member));
    members.forEach(member -> rewriter.strengthen(member.id));
  }

  /** The nearest mention of the attribute decides. */
  public static boolean appliesTo(MemberSymbol member) {
    List<Attr> attributes = new ArrayList<>(member.syntax.attributes());
    if (member.owner != null) {
      attributes.addAll(member.owner.syntax.attributes());
    }
    for (ModuleSymbol module = member.module(); module != null; module = module.parent) {
      attributes.addAll(module.attributes());
    }
    return WrittenAttributes.isOn(attributes, "autoReq");
  }

  private void strengthen(Id id) {
    MemberSymbol member = pending.remove(id);
    if (member == null) {
      return;
    }
    Set<Span> calls = partialCalls(id);
    if (member.syntax instanceof Decl.Function d) {
      List<Spec> specs = withNeeds(d.specs(), calls);
      if (d.body() != null) {
        specs.addAll(clauses(needs(d.body().value(), calls)));
      }
      if (specs.size() > d.specs().size()) {
        strengthened.add(id);
      }
      member.syntax = Declarations.rebuild(d, specs, d.body(), d.byMethod());
    } else if (member.syntax instanceof Decl.Method d) {
      member.syntax = Declarations.rebuild(d, withNeeds(d.specs(), calls), d.body());
    }
  }

  /**
   * The calls with a precondition. One that is recursive or leaves out an argument gets no help.
   */
  private Set<Span> partialCalls(Id caller) {
    Set<Span> calls = new HashSet<>();
    new Walker() {
      @Override
      public void expr(Expr e) {
        if (e instanceof Expr.Call call
            && !graph.sameCycle(caller, call.target().member())
            && call.arguments().stream().noneMatch(Expr.DefaultArgument.class::isInstance)) {
          Member.Callable callee = (Member.Callable) program.member(call.target().member());
          strengthen(callee.id());
          if (strengthened.contains(callee.id()) || !callee.contract().requires().isEmpty()) {
            calls.add(e.span());
          }
        }
        super.expr(e);
      }
    }.declaration(program.declaration(caller));
    return calls;
  }

  private static List<Spec> withNeeds(List<Spec> specs, Set<Span> calls) {
    List<Spec> all = new ArrayList<>();
    for (Spec spec : specs) {
      if (spec.kind() == Spec.Kind.REQUIRES) {
        all.addAll(clauses(needs(spec.condition(), calls)));
      }
      all.add(spec);
    }
    return all;
  }

  private static List<Spec> clauses(List<Expression> conditions) {
    return conditions.stream()
        .map(e -> new Spec(e.span(), Spec.Kind.REQUIRES, List.of(), null, List.of(e)))
        .toList();
  }

  /** What must hold for the calls in a node, in the order of evaluation. */
  private static List<Expression> needs(Node node, Set<Span> calls) {
    if (!contains(node, calls) || node instanceof Expression.Lambda || node instanceof Statement) {
      return List.of();
    }
    Span span = node.span();
    List<Expression> all = new ArrayList<>();
    if (node instanceof Expression.Binary e
        && (e.op() == Operator.AND
            || e.op() == Operator.OR
            || e.op() == Operator.IMPLIES
            || e.op() == Operator.EXPLIES)) {
      boolean backwards = e.op() == Operator.EXPLIES;
      Expression first = backwards ? e.right() : e.left();
      all.addAll(needs(first, calls));
      for (Expression need : needs(backwards ? e.left() : e.right(), calls)) {
        all.add(
            new Expression.Binary(
                span, e.op() == Operator.OR ? Operator.OR : Operator.IMPLIES, first, need));
      }
    } else if (node instanceof Expression.Conditional e) {
      all.addAll(e.bindings().isEmpty() ? needs(e.test(), calls) : List.of());
      all.add(
          new Expression.Conditional(
              span,
              e.bindings(),
              e.attributes(),
              e.test(),
              conjunction(e.then(), calls),
              conjunction(e.otherwise(), calls)));
    } else if (node instanceof Expression.Match e) {
      all.addAll(needs(e.source(), calls));
      List<Expression.Case> cases =
          e.cases().stream()
              .map(
                  c ->
                      new Expression.Case(
                          c.span(), c.attributes(), c.pattern(), conjunction(c.body(), calls)))
              .toList();
      all.add(new Expression.Match(span, e.attributes(), e.source(), cases, e.braces()));
    } else if (node instanceof Expression.Let e) {
      if (e.kind() == Expression.LetKind.EXACT) {
        e.values().forEach(value -> all.addAll(needs(value, calls)));
        all.add(
            new Expression.Let(
                span,
                e.ghost(),
                e.patterns(),
                e.attributes(),
                e.kind(),
                e.values(),
                conjunction(e.body(), calls)));
      }
    } else if (node instanceof Expression.Quantifier
        || node instanceof Expression.SetComprehension
        || node instanceof Expression.MapComprehension) {
      List<Binder> variables =
          node.children().stream()
              .filter(Binder.class::isInstance)
              .map(Binder.class::cast)
              .toList();
      for (Node term : node.children()) {
        if (term instanceof Expression && contains(term, calls)) {
          all.add(
              new Expression.Quantifier(
                  span, true, variables, List.of(), conjunction(term, calls)));
        }
      }
    } else if (node instanceof Expression.Old e) {
      all.add(new Expression.Old(span, e.label(), conjunction(e.operand(), calls)));
    } else {
      node.children().forEach(child -> all.addAll(needs(child, calls)));
      if (node instanceof Expression.Call e
          && calls.contains(span)
          && e.label() == null
          && e.depth() == null
          && e.arguments().stream().allMatch(argument -> argument.name() == null)) {
        Expression requires =
            new Expression.Dot(span, e.callee(), new Name(span, "requires"), List.of());
        all.add(new Expression.Call(span, requires, null, null, e.arguments()));
      }
    }
    return all;
  }

  private static Expression conjunction(Node node, Set<Span> calls) {
    return needs(node, calls).stream()
        .reduce((a, b) -> new Expression.Binary(node.span(), Operator.AND, a, b))
        .orElseGet(() -> new Expression.BoolLiteral(node.span(), true));
  }

  private static boolean contains(Node node, Set<Span> calls) {
    return calls.contains(node.span())
        || node.children().stream().anyMatch(child -> contains(child, calls));
  }
}
