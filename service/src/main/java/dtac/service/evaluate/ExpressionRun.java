package dtac.service.evaluate;

import static java.util.Objects.requireNonNull;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.compile.Inspector;
import dtac.eval.state.Activation;
import dtac.eval.state.Chooser;
import dtac.eval.state.RunState;
import dtac.eval.state.Violation;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.text.ValueWriter;
import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Evaluates an expression as part of a lemma, which a scratch version adds to a module. */
public final class ExpressionRun {
  private static final long STEPS = 20_000_000;
  private static final String LEMMA = "typed'expression'";
  private static final String BEFORE = "\nlemma " + LEMMA + "() { var typed'value' := ";
  private static final String AFTER = "\n; }\n";

  private final Span expression;
  private final String module;
  private final Span insertion;
  private final Workspace scratch;

  private ExpressionRun(Workspace version, Span expression, String module) {
    this.expression = expression;
    this.module = module;
    this.insertion = ModuleEnds.of(version, module);
    this.scratch =
        version.edit(List.of(TextEdit.replace(insertion, BEFORE + expression.text() + AFTER)));
  }

  /**
   * Evaluates an expression with the names of a module.
   *
   * @param module null for the usual one
   * @throws Rejection if the expression does not parse or resolve
   */
  public static Evaluated of(Workspace version, Span expression, @Nullable String module) {
    ExpressionRun run =
        new ExpressionRun(version, expression, module == null ? ModuleEnds.usual(version) : module);
    Member.Method lemma = run.resolve();
    return version.runtime().workers(version.options().cores()).call(() -> run.evaluate(lemma));
  }

  private Member.Method resolve() {
    if (!scratch.isResolved()) {
      Report report = Report.of(expression.source().name(), scratch);
      // The rest of the program is right, so what is blamed on it follows from the expression.
      List<Message> errors =
          report.errors().stream()
              .limit(scratch.isParsed() ? Long.MAX_VALUE : 1)
              .map(this::aboutExpression)
              .distinct()
              .toList();
      throw rejection(report.outcome(), errors);
    }
    return (Member.Method)
        scratch
            .program()
            .declaration(
                requireNonNull(scratch.named(module.isEmpty() ? LEMMA : module + "." + LEMMA)));
  }

  /** The user has not written the lemma, so its parts are not named. */
  private Message aboutExpression(Message error) {
    Span span = error.span();
    String text =
        expression.text().contains(";")
            ? error.text()
            : error.text().replace("';'", "the end of the expression");
    return span == null || (isInHost(span) && span.start() < start())
        ? error(expression, error.kind(), text.replace("this variable", "this expression"))
        : error(inExpression(span), error.kind(), text);
  }

  private Expr termOf(Member.Method lemma) {
    Stmt.Block body = requireNonNull(lemma.body());
    if (body.span().end() == end() + AFTER.stripTrailing().length()
        && body.statements().size() == 1
        && body.statements().get(0) instanceof Stmt.Declare declare
        && declare.initializer() instanceof Stmt.Assign assign
        && assign.values().get(0) instanceof Rhs.Value value) {
      return value.value();
    }
    throw rejection(
        Report.Outcome.INVALID, List.of(error(expression, "syntax", "this is not one expression")));
  }

  private Evaluated evaluate(Member.Method lemma) {
    Expr term = termOf(lemma);
    Interpreter interpreter = new Interpreter(scratch.program(), scratch.callGraph());
    Inputs none = Inputs.none(lemma.id());
    try {
      Activation entry =
          interpreter.enter(none, new RunState(none.heap(), Chooser.NONE, Watcher.NONE, STEPS));
      Inspector inspector = interpreter.inspect(entry.frozen(), Chooser.NONE, STEPS);
      String text =
          new ValueWriter(interpreter.types(), object -> "<an object>")
              .write(inspector.value(term), term.type());
      return new Evaluated.Known(
          text, term.type().toString(), inspector.state().run.firstUndecided());
    } catch (Violation violation) {
      return new Evaluated.Failed(failure(violation));
    } catch (Undecided unknown) {
      return new Evaluated.Unknown(unknown.reason());
    } catch (Abandoned stop) {
      return new Evaluated.Unknown(
          stop.isExcluded() ? stop.reason() + ", which is false" : stop.reason());
    } catch (StackOverflowError | InstanceTooLarge tooDeep) {
      return new Evaluated.Unknown("terms or types that nest too deeply");
    }
  }

  private Message failure(Violation violation) {
    String kind = violation.kind().id();
    Span place = original(violation.place());
    Expr subject = violation.subject();
    Span clause =
        subject == null || subject.span().equals(Span.NONE) ? place : original(subject.span());
    boolean isApart = !clause.source().equals(place.source()) || clause.line() != place.line();
    return new Message(
        place,
        kind,
        "a check of the kind '" + kind + "' fails",
        isApart ? List.of(new Obligation.Related(clause, "this does not hold")) : List.of());
  }

  private int start() {
    return insertion.start() + BEFORE.length();
  }

  private int end() {
    return start() + expression.end() - expression.start();
  }

  private boolean isInHost(Span span) {
    return span.source().name().equals(insertion.source().name());
  }

  /** Where a span of the scratch version is in the program or in the expression. */
  private Span original(Span span) {
    if (!isInHost(span)) {
      return span;
    }
    int added = end() + AFTER.length() - insertion.start();
    if (span.start() >= insertion.start() && span.start() < insertion.start() + added) {
      return inExpression(span);
    }
    IntUnaryOperator back = offset -> offset > insertion.start() ? offset - added : offset;
    return new Span(
        insertion.source(),
        back.applyAsInt(span.start()),
        back.applyAsInt(span.end()),
        back.applyAsInt(span.centre()));
  }

  /** The nearest place in the expression. */
  private Span inExpression(Span span) {
    IntUnaryOperator nearest =
        offset -> expression.start() + Math.max(start(), Math.min(end(), offset)) - start();
    return isInHost(span)
        ? new Span(
            expression.source(),
            nearest.applyAsInt(span.start()),
            nearest.applyAsInt(span.end()),
            nearest.applyAsInt(span.centre()))
        : expression;
  }

  private static Message error(Span span, String kind, String text) {
    return new Message(span, kind, text, List.of());
  }

  private Rejection rejection(Report.Outcome outcome, List<Message> errors) {
    return new Rejection(new Report(expression.source().name(), outcome, errors, List.of(), "", 0));
  }
}
