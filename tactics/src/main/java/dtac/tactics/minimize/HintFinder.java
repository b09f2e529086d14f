package dtac.tactics.minimize;

import dtac.front.analysis.Walker;
import dtac.front.analysis.directives.Focus;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.mapping.Workspace;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the hints of one function or method. */
final class HintFinder {
  /** With one of these, an assertion tells the verifier how to work. */
  private static final Set<String> DIRECTIVES = Set.of("focus", "split_here", "isolate", "expect");

  private final Id member;
  private final boolean statesClaims;
  private final Source source;
  private final List<WrittenHint> found = new ArrayList<>();

  /** The calls that are hints, by their centres. Only the resolver knows what a call calls. */
  private final Map<Integer, WrittenHint.Kind> calls = new HashMap<>();

  private HintFinder(Id member, boolean statesClaims, Source source) {
    this.member = member;
    this.statesClaims = statesClaims;
    this.source = source;
  }

  /**
   * Later hints come first, since they may need earlier ones; but each before those inside it.
   *
   * @param statesClaims whether the member's assertions are what it is there to show
   */
  static List<WrittenHint> in(Workspace version, Id member, boolean statesClaims) {
    int number = version.contents().named(member.toString());
    if (number < 0 || !version.editable().contains(version.contents().source(number).name())) {
      return List.of();
    }
    Decl syntax = version.contents().syntax(number);
    if ((syntax instanceof Decl.Method method && method.body() == null)
        || (syntax instanceof Decl.Function function && function.body() == null)) {
      return List.of();
    }
    HintFinder finder = new HintFinder(member, statesClaims, syntax.span().source());
    Program program = version.program();
    if (Focus.isPartial(program.declaration(member))) {
      return List.of(); // The checks that it leaves out may need any hint.
    }
    finder.noteCalls(program);
    finder.collect(syntax, ((Member) program.declaration(member)).ghost());
    finder.found.sort(
        Comparator.comparingInt((WrittenHint hint) -> -hint.span().end())
            .thenComparingInt(hint -> hint.span().start()));
    return finder.found;
  }

  private void noteCalls(Program program) {
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        if (s.span().source().equals(source)) {
          if (s instanceof Stmt.Reveal) {
            calls.put(s.span().centre(), WrittenHint.Kind.REVEAL);
          } else if (s instanceof Stmt.Call call
              && program.member(call.target().member()) instanceof Member.Method callee
              && callee.kind() == Member.MethodKind.LEMMA) {
            calls.put(s.span().centre(), WrittenHint.Kind.LEMMA_CALL);
          }
        }
        super.stmt(s);
      }
    }.declaration(program.declaration(member));
  }

  private void collect(Node node, boolean ghost) {
    if ((node instanceof Statement.While loop && loop.body() == null)
        || (node instanceof Statement.For count && count.body() == null)) {
      return; // Its invariants are assumptions.
    }
    if (node instanceof Spec clause) {
      offerClause(clause);
    } else if (node instanceof Statement.Calc calc) {
      offerSteps(calc);
    } else if (node instanceof Statement.Assert assertion && assertion.proof() != null) {
      offerProof(assertion.proof());
    } else if (node instanceof Statement.WithProof proved) {
      offerProof(proved.proof());
    } else if (node instanceof Statement.If branch && branch.otherwise() != null) {
      offerElse(branch.then(), branch.otherwise(), ghost);
    }
    for (Statement statement : freeStatements(node)) {
      WrittenHint.Kind kind = kindOf(statement, ghost);
      if (kind != null && !holdsClaim(statement)) {
        offer(kind, statement.span());
      }
    }
    for (Node child : node.children()) {
      collect(
          child,
          ghost
              || isProof(node)
              || (node instanceof Statement.WithProof proved && child.equals(proved.proof())));
    }
  }

  /** Those directly below a node that can go and leave it whole. A label would pass to the next. */
  private static List<Statement> freeStatements(Node node) {
    if (node instanceof Statement.Block block) {
      return block.statements();
    } else if (node instanceof Statement.Case branch) {
      return branch.body();
    } else if (node instanceof Statement.Alternative branch) {
      return branch.body();
    } else if (node instanceof Statement.CalcLine line) {
      return line.hints();
    }
    return node instanceof Expression.WithStatement with ? List.of(with.statement()) : List.of();
  }

  private WrittenHint.@Nullable Kind kindOf(Statement statement, boolean ghost) {
    if (statement instanceof Statement.Assert) {
      return WrittenHint.Kind.ASSERTION;
    } else if (statement instanceof Statement.Reveal reveal) {
      return reveal.hides() ? null : WrittenHint.Kind.REVEAL;
    } else if (statement instanceof Statement.Call) {
      return calls.get(statement.span().centre());
    } else if (statement instanceof Statement.Attributed attributed) {
      return kindOf(attributed.statement(), ghost);
    } else if (statement instanceof Statement.WithProof proved) {
      return kindOf(proved.statement(), ghost);
    }
    return isProof(statement) || (isOnlyProof(statement, ghost) && (ghost || holdsHint(statement)))
        ? WrittenHint.Kind.PROOF_BLOCK
        : null;
  }

  /** Whether a statement proves a fact that it spells out. */
  private static boolean isProof(Node node) {
    return node instanceof Statement.Assert
        || node instanceof Statement.Calc
        || (node instanceof Statement.Forall all && all.body() != null && !all.specs().isEmpty());
  }

  /**
   * Whether it is a compound statement with nothing in it but hints and ghost variables of its own.
   */
  private boolean isOnlyProof(Node node, boolean ghost) {
    boolean compound =
        node instanceof Statement.Block
            || node instanceof Statement.If
            || node instanceof Statement.IfCase
            || node instanceof Statement.Match
            || node instanceof Statement.Case
            || node instanceof Statement.Alternative
            || (node instanceof Statement.Forall all && all.body() != null);
    return compound
        && branches(node)
            .allMatch(
                part ->
                    isOnlyProof(part, ghost)
                        || (part instanceof Statement.Declare local && (ghost || local.ghost()))
                        || (ghost && part instanceof Statement.Destructure)
                        || isLeafHint(part));
  }

  private boolean isLeafHint(Node node) {
    if (node instanceof Statement.Attributed attributed) {
      return isLeafHint(attributed.statement());
    } else if (node instanceof Statement.WithProof proved) {
      return isLeafHint(proved.statement());
    }
    return isProof(node)
        || node instanceof Statement.Reveal
        || (node instanceof Statement.Call && calls.containsKey(node.span().centre()));
  }

  private boolean holdsHint(Node node) {
    return isLeafHint(node) || branches(node).anyMatch(this::holdsHint);
  }

  private static Stream<Node> branches(Node node) {
    return node.children().stream()
        .filter(
            part ->
                part instanceof Statement
                    || part instanceof Statement.Case
                    || part instanceof Statement.Alternative);
  }

  private boolean holdsClaim(Node node) {
    return (statesClaims && isProof(node))
        || (node instanceof Statement.Assert assertion
            && assertion.attributes().stream()
                .anyMatch(attribute -> DIRECTIVES.contains(attribute.name().text())))
        || node.children().stream().anyMatch(this::holdsClaim);
  }

  private void offerClause(Spec clause) {
    if (clause.kind() == Spec.Kind.INVARIANT) {
      offer(WrittenHint.Kind.INVARIANT, clause.span());
    } else if (clause.kind() == Spec.Kind.DECREASES
        && !(clause.condition() instanceof Expression.Star)) {
      offer(WrittenHint.Kind.MEASURE, clause.span());
    }
  }

  /**
   * An inner line goes with the step after it or before it. That step must have no hint, and the
   * other must say as much, so that the conclusion stays.
   */
  private void offerSteps(Statement.Calc calc) {
    for (int i = 1; i < calc.lines().size() - 1; i++) {
      Statement.CalcLine before = calc.lines().get(i - 1);
      Statement.CalcLine line = calc.lines().get(i);
      Span value = line.line().span();
      if (line.hints().isEmpty() && addsNothing(line.op(), before.op())) {
        offer(WrittenHint.Kind.CALC_STEP, line.span().atStart());
      } else if (before.hints().isEmpty() && addsNothing(before.op(), line.op())) {
        int start = before.op() == null ? value.start() : before.op().span().start();
        offer(
            WrittenHint.Kind.CALC_STEP,
            new Span(source, start, Words.nextCode(source.text(), value.end()) + 1, value.start()));
      }
    }
  }

  private static boolean addsNothing(
      Expression.@Nullable Link step, Expression.@Nullable Link other) {
    return Declarations.same(step, other)
        || (step != null && step.op() == Operator.EQ && step.depth() == null);
  }

  /** A semicolon takes the place of {@code by { … }}. */
  private void offerProof(Statement.Block proof) {
    String text = source.text();
    int keyword = backOverSpace(text, proof.span().start()) - "by".length();
    if (text.startsWith("by", keyword) && !holdsClaim(proof)) {
      found.add(
          new WrittenHint(
              member,
              WrittenHint.Kind.PROOF_BLOCK,
              new Span(source, backOverSpace(text, keyword), proof.span().end(), keyword),
              ";"));
    }
  }

  private static int backOverSpace(String text, int offset) {
    int at = offset;
    while (at > 0 && Character.isWhitespace(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  private void offerElse(Statement then, Statement otherwise, boolean ghost) {
    if (kindOf(otherwise, ghost) != null && !holdsClaim(otherwise)) {
      int keyword = Words.nextCode(source.text(), then.span().end());
      offer(
          WrittenHint.Kind.PROOF_BLOCK, new Span(source, keyword, otherwise.span().end(), keyword));
    }
  }

  private void offer(WrittenHint.Kind kind, Span span) {
    found.add(new WrittenHint(member, kind, span, ""));
  }
}
