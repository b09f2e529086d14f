package dtac.front.lower.expr.claims;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.calls.Callees;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.functions.Functions;
import dtac.front.lower.expr.functions.Prefixes;
import dtac.front.lower.expr.operators.PatternTests;
import dtac.front.lower.expr.triggers.Triggers;
import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * Splits a formula into conjuncts that are proved one by one, inlining the predicates that it
 * calls.
 */
public final class Splitter {
  /** Past this many pieces a predicate stays whole; its definition is still there to be used. */
  private static final int MOST_PIECES = 400;

  private final Program program;
  private final CallGraph graph;
  private final CanCall canCall;
  private final Translator translator;
  private final Callees callees;
  private final PatternTests patternTests;
  private final Functions functions;
  private final Prefixes prefixes;
  private final Induction induction;
  private final Deque<Id> enclosing = new ArrayDeque<>();
  private int pieceCount;

  public Splitter(
      UnitContext unit,
      Callees callees,
      PatternTests patternTests,
      Functions functions,
      Prefixes prefixes,
      Induction induction) {
    this.program = unit.program();
    this.graph = unit.graph();
    this.canCall = unit.canCall();
    this.translator = unit.translator();
    this.callees = callees;
    this.patternTests = patternTests;
    this.functions = functions;
    this.prefixes = prefixes;
    this.induction = induction;
  }

  /**
   * Keeps the predicates in a cycle with this one, whose definition is being verified, from being
   * inlined.
   */
  public void within(Id function) {
    enclosing.push(function);
  }

  public List<Piece> split(Expr formula, Environment env) {
    pieceCount = 0;
    return pieces(formula, env);
  }

  private List<Piece> pieces(Expr e, Environment env) {
    List<Piece> pieces = new ArrayList<>();
    if (e instanceof Expr.Binary binary && binary.op() == BinaryOp.AND) {
      pieces.addAll(pieces(binary.left(), env));
      pieces.addAll(pieces(binary.right(), env));
    } else if (e instanceof Expr.Binary binary && binary.op() == BinaryOp.IMPLIES) {
      addUnder(pieces, binary.left(), true, binary.right(), env);
    } else if (e instanceof Expr.Conditional conditional) {
      addUnder(pieces, conditional.test(), true, conditional.then(), env);
      addUnder(pieces, conditional.test(), false, conditional.otherwise(), env);
    } else if (e instanceof Expr.Match match && !match.cases().isEmpty()) {
      addCases(pieces, match, env);
    } else if (e instanceof Expr.Let let) {
      pieces(let.body(), letScope(let, env)).forEach(piece -> pieces.add(enclosed(piece, e)));
    } else if (e instanceof Expr.Old old) {
      pieces(old.operand(), env.at(env.earlier(old.label())))
          .forEach(piece -> pieces.add(enclosed(piece, e)));
    } else if (e instanceof Expr.WithStatement prefixed) {
      pieces.addAll(pieces(prefixed.value(), env));
    } else if (e instanceof Expr.Unary negation
        && negation.op() == Expr.UnaryOp.NOT
        && negation.operand() instanceof Expr.Binary or
        && or.op() == BinaryOp.OR) {
      pieces.addAll(pieces(negated(or.left()), env));
      pieces.addAll(pieces(negated(or.right()), env));
      pieces.replaceAll(piece -> piece.from(e));
    } else if (e instanceof Expr.Unary negation
        && negation.op() == Expr.UnaryOp.NOT
        && negation.operand() instanceof Expr.Call call
        && Extreme.is(program.member(call.target().member()))
        && inlines(call)) {
      addRefuted(pieces, e, call, env);
    } else if (e instanceof Expr.Quantifier quantifier) {
      addQuantifier(pieces, quantifier, env);
    } else if (e instanceof Expr.Call call && inlines(call)) {
      addInlined(pieces, call, env);
    } else {
      addWhole(pieces, e, env);
    }
    return pieces;
  }

  /** More fuel hides the triggers of an exists inside, so the formula may be proved with either. */
  private void addWhole(List<Piece> pieces, Expr e, Environment env) {
    pieceCount++;
    Term fuelled = translator.value(e, env.checked());
    Term plain =
        e instanceof Expr.Binary binary
                && binary.left().type() == Type.Basic.BOOL
                && Mentions.parts(e).stream()
                    .anyMatch(part -> part instanceof Expr.Quantifier inner && !inner.universal())
            ? translator.value(e, env)
            : fuelled;
    if (plain.equals(fuelled)) {
      pieces.add(Piece.of(fuelled, Piece.Use.BOTH, e));
    } else {
      pieces.add(Piece.of(or(fuelled, plain), Piece.Use.CHECKED, e));
      pieces.add(Piece.of(fuelled, Piece.Use.ASSUMED, e));
    }
  }

  /** A piece whose own text means something else outside the expression around it. */
  private static Piece enclosed(Piece piece, Expr whole) {
    List<Span> inside = new ArrayList<>(piece.inlined());
    inside.add(0, piece.source().span());
    return new Piece(piece.formula(), piece.use(), whole, List.of(), inside);
  }

  /** A let's values may end up in what is checked, so they get that fuel. */
  private Environment letScope(Expr.Let let, Environment env) {
    return patternTests.bind(let, env.checked()).withFuel(env.fuel());
  }

  private static Expr negated(Expr e) {
    return new Expr.Unary(e.span(), Type.Basic.BOOL, Expr.UnaryOp.NOT, e);
  }

  private void addUnder(
      List<Piece> pieces, Expr condition, boolean holds, Expr formula, Environment env) {
    Term test = translator.value(condition, env);
    Obligation.Hypothesis hypothesis = new Obligation.Hypothesis(condition, holds);
    pieces(formula, env)
        .forEach(piece -> pieces.add(piece.under(holds ? test : not(test), hypothesis)));
  }

  private void addCases(List<Piece> pieces, Expr.Match match, Environment env) {
    Term source = translator.value(match.source(), env.checked());
    Iterator<Term> choices =
        patternTests
            .choices(match.cases().stream().map(Expr.Case::pattern).toList(), source, env)
            .iterator();
    for (Expr.Case branch : match.cases()) {
      Term chosen = choices.next();
      for (Piece piece : pieces(branch.body(), patternTests.bind(branch.pattern(), source, env))) {
        pieces.add(enclosed(piece, match).under(chosen, null));
      }
    }
  }

  /**
   * More fuel helps to prove a forall and to use an exists; the other way round it hides triggers.
   */
  private void addQuantifier(List<Piece> pieces, Expr.Quantifier e, Environment env) {
    pieceCount++;
    Term plain = translator.value(e, env);
    Term byInduction = induction.ofQuantifier(e, env.checked());
    Term fuelled = byInduction == null ? translator.value(e, env.checked()) : byInduction;
    if (plain.equals(fuelled)) {
      pieces.add(Piece.of(plain, Piece.Use.BOTH, e));
    } else {
      pieces.add(Piece.of(e.universal() ? fuelled : plain, Piece.Use.CHECKED, e));
      pieces.add(Piece.of(e.universal() ? plain : fuelled, Piece.Use.ASSUMED, e));
    }
  }

  /** An extreme predicate is not computed on literals, so its negation gets one more unfolding. */
  private void addRefuted(List<Piece> pieces, Expr e, Expr.Call call, Environment env) {
    pieceCount++;
    Callee callee = callees.of(call.target(), call.arguments(), env.checked());
    Term definition =
        prefixes.definition(callee, requireNonNull(((Member.Function) callee.member()).body()));
    pieces.add(
        Piece.of(
            not(and(functions.application(callee), canCall.withKnown(definition))),
            Piece.Use.CHECKED,
            e));
    pieces.add(Piece.of(translator.value(e, env), Piece.Use.ASSUMED, e));
  }

  private boolean inlines(Expr.Call call) {
    Member.Function function = (Member.Function) program.member(call.target().member());
    return function.body() != null
        && !function.opaque()
        && pieceCount < MOST_PIECES
        && Attribute.find(function.attributes(), "no_inline") == null
        && enclosing.stream().noneMatch(outer -> graph.sameCycle(outer, function.id()));
  }

  private void addInlined(List<Piece> pieces, Expr.Call call, Environment env) {
    Callee callee = callees.of(call.target(), call.arguments(), env);
    Term holds = functions.application(callee);
    if (callee.operands().stream()
            .flatMap(operand -> Subterms.of(operand).stream())
            .anyMatch(Triggers::isFormula)
        && hasQuantifier(callee)) {
      pieces.add(Piece.of(translator.value(call, env.checked()), Piece.Use.BOTH, call));
      return;
    }
    Expr body = requireNonNull(((Member.Function) callee.member()).body());
    enclosing.push(callee.member().id());
    Callee fuelled = callees.of(call.target(), call.arguments(), env.checked());
    Term unfolds = prefixes.unfolds(callee);
    if (callee.depth() != null) {
      pieces.add(Piece.of(or(holds, unfolds, prefixes.atLimit(fuelled)), Piece.Use.CHECKED, call));
    }
    for (Piece piece : pieces(body, fuelled.env().withFuel(env.fuel()))) {
      if (piece.isChecked()) {
        pieces.add(
            new Piece(
                or(holds, implies(unfolds, piece.formula())),
                Piece.Use.CHECKED,
                call,
                List.of(),
                enclosed(piece, call).inlined()));
      }
    }
    enclosing.pop();
    pieces.add(
        Piece.of(
            and(
                functions.canCall(callee),
                holds,
                canCall.withKnown(prefixes.definition(callee, body))),
            Piece.Use.ASSUMED,
            call));
  }

  /** An argument that holds a formula could spoil such a body's triggers. */
  private static boolean hasQuantifier(Callee callee) {
    return Mentions.parts(requireNonNull(((Member.Function) callee.member()).body())).stream()
        .anyMatch(e -> e instanceof Expr.Quantifier);
  }
}
