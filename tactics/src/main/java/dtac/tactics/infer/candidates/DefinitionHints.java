package dtac.tactics.infer.candidates;

import dtac.front.print.Printer;
import dtac.front.term.Formula;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.TypeDecl;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.view.Bodies;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Candidates that show the solver more of a definition than it looks at on its own. */
public final class DefinitionHints {
  private static final int MOST_REVEALS = 8;

  private DefinitionHints() {}

  /** For the opaque functions of a bank, the nearest first, and for the facts with labels. */
  public static List<Candidate> reveals(Subgoal goal, TermBank bank) {
    List<Candidate> found = new ArrayList<>();
    for (Id id : bank.functions()) {
      if (found.size() < MOST_REVEALS
          && goal.words.program.member(id) instanceof Member.Function function
          && function.opaque()
          && !id.equals(goal.member.id)
          && goal.words.body(id) != null) {
        boolean isSibling =
            id.module().equals(goal.member.id.module())
                && id.owner().equals(goal.member.id.owner());
        Target target =
            isSibling && function.receiverType() != null
                ? goal.member.sibling(id.name())
                : new Target(id, null, List.of(), null, null);
        String name = Printer.print(goal.member.writer.call(target, List.of()).callee());
        found.add(
            new Candidate(
                Inference.UNFOLDINGS,
                Candidate.Trust.HEAVY,
                List.of(),
                "reveal " + name + "();",
                1 + found.size(),
                List.of(),
                List.of()));
      }
    }
    labels(goal)
        .forEach(
            label ->
                found.add(
                    new Candidate(
                        Inference.UNFOLDINGS,
                        Candidate.Trust.PLAIN,
                        List.of(),
                        "reveal " + label + ";",
                        1,
                        List.of(),
                        List.of())));
    return found;
  }

  /**
   * Those of the preconditions, and of the assertions before the goal. One that is out of scope
   * does not resolve.
   */
  private static List<String> labels(Subgoal goal) {
    return Stream.concat(
            goal.member.declaration.contract().requires().stream().map(Clause::label),
            Bodies.statements(goal.member.body, Stmt.Assert.class).stream()
                .filter(each -> goal.spot != null && each.span().end() <= goal.spot.offset())
                .map(Stmt.Assert::label))
        .flatMap(Stream::ofNullable)
        .toList();
  }

  /** A recursive call is opened only so often; one that is mentioned is opened anew. */
  static List<Candidate> unfoldings(Subgoal goal, TermBank bank) {
    List<Candidate> found = new ArrayList<>();
    Definedness definedness = new Definedness(goal.reducer);
    for (TermBank.Unfolding each : bank.unfoldings()) {
      Expr call = each.call().term();
      if (goal.words.isRecursive(call)
          && goal.words.canBeWritten(call)
          && (each.depth() > 0 || each.call().cost() > 0)) {
        for (Reducer.Branch branch :
            goal.reducer.branches(each.body()).stream().limit(4).toList()) {
          List<Expr> guard =
              goal.reducer
                  .known()
                  .remaining(
                      Stream.of(
                              each.call().path().stream()
                                  .flatMap(
                                      test ->
                                          Stream.concat(
                                              definedness.of(test).stream(), Stream.of(test)))
                                  .toList(),
                              definedness.of(call),
                              branch.conditions())
                          .flatMap(List::stream)
                          .toList());
          if (guard != null
              && goal.words.table.size(branch.value()) < 40
              && goal.words.canBeWritten(branch.value())) {
            found.add(
                Candidate.assertion(
                    goal,
                    Inference.UNFOLDINGS,
                    Candidate.Trust.PLAIN,
                    guard,
                    Formula.equal(call, branch.value()),
                    each.call().cost() + (each.depth() > 0 ? 3 : 6) + guard.size()));
          }
        }
      }
    }
    return found;
  }

  /** The solver looks at the constructors of an argument only if it is told of them. */
  static List<Candidate> cases(Subgoal goal, TermBank bank) {
    List<Candidate> found = new ArrayList<>();
    for (TermBank.Entry entry : bank.entries()) {
      for (Expr value :
          entry.term() instanceof Expr.Call call && entry.cost() <= 2
              ? call.arguments()
              : List.<Expr>of()) {
        List<TypeDecl.Constructor> constructors = goal.words.terms.constructors(value);
        List<Expr> guard = goal.guardFor(value);
        if (constructors.size() > 1
            && guard != null
            && !goal.member.parameters.contains(value)
            && goal.words.canBeWritten(value)
            && !(goal.reducer.known().constructed(value) instanceof Expr.Construct
                || value instanceof Expr.DefaultArgument)) {
          found.add(
              Candidate.assertion(
                  goal,
                  Inference.CASES,
                  Candidate.Trust.PLAIN,
                  guard,
                  Formula.or(
                      constructors.stream()
                          .map(each -> Formula.isConstructor(value, each.name()))
                          .toList()),
                  entry.cost() + 8));
        }
      }
    }
    return found;
  }
}
