package dtac.cli.mcp.tools;

import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.ToolReply;
import dtac.mapping.Verification;
import dtac.service.Project;
import dtac.service.StepOutcome;
import dtac.service.call.Control;
import dtac.service.options.InputException;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import dtac.service.versions.GoalBalance;
import dtac.service.versions.SideBySide;
import dtac.service.versions.TextChange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Steps and edits that are tried on one version, and what each does to its goals. */
final class Tryouts {
  /** From the best to the worst. */
  enum Outcome {
    VERIFIED,
    CLOSES,
    REPLACES,
    NO_EFFECT,
    ADDS,
    OUT_OF_TIME,
    REFUSED;

    boolean isGain() {
      return compareTo(REPLACES) <= 0;
    }
  }

  /** The reply has the outcome too. */
  record Result(Outcome outcome, ToolReply reply) {}

  private static final int MOST_NEW_GOALS = 3;
  private static final int LONGEST_INSERTION = 500;

  /** For verifying what a search has found at its deadline. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final Project project;
  private final Verification before;
  private final Duration each;
  private final Control control;
  private final List<ToolReply> labels = new ArrayList<>();
  private final List<SideBySide.Trial<Result>> trials = new ArrayList<>();

  Tryouts(Project project, Duration each, Control control) {
    this.project = project;
    this.before = project.verify(control);
    this.each = each;
    this.control = control;
  }

  void addStep(String step, ToolReply label) {
    add(
        label,
        (fork, own) -> {
          String tactic = StatementSteps.asStep(step);
          StepOutcome outcome = fork.apply(tactic, each, own);
          if (!(outcome instanceof StepOutcome.Applied applied)) {
            return refused(((StepOutcome.Refused) outcome).reason());
          }
          Result result = effect(applied.verification());
          result
              .reply
              .put("inserts", tactic.equals(step) ? insertion(applied.diff()) : null)
              .put("said", applied.said());
          return result;
        });
  }

  void addEdit(TextChange edit, ToolReply label) {
    add(
        label,
        (fork, own) -> {
          List<Message> refusals =
              fork.propose(TextChange.edits(fork.workspace(), List.of(edit)), own);
          return refusals.isEmpty()
              ? effect(fork.verify(own))
              : refused(refusals.get(0).headline());
        });
  }

  private void add(ToolReply label, SideBySide.Trial<Result> trial) {
    labels.add(label);
    trials.add(
        (fork, own) -> {
          try {
            return trial.on(fork, own);
          } catch (Rejection e) {
            return new Result(
                Outcome.REFUSED,
                GoalReplies.messages(new ToolReply(), "errors", e.report().errors()));
          } catch (InputException e) {
            return refused(String.valueOf(e.getMessage()));
          }
        });
  }

  /** In the order in which they were added, each reply after its label. */
  List<Result> run() {
    List<Optional<Result>> found = SideBySide.run(project, trials, each.plus(GRACE), control);
    return IntStream.range(0, found.size())
        .mapToObj(
            i -> {
              Result result =
                  found.get(i).orElseGet(() -> new Result(Outcome.OUT_OF_TIME, new ToolReply()));
              ToolReply reply =
                  labels
                      .get(i)
                      .put(
                          "outcome",
                          result.outcome.name().toLowerCase(Locale.ROOT).replace('_', '-'));
              result.reply.json().forEach(reply::put);
              return new Result(result.outcome, reply);
            })
        .toList();
  }

  private static Result refused(String reason) {
    return new Result(Outcome.REFUSED, new ToolReply().put("reason", reason));
  }

  private Result effect(Verification after) {
    if (after.unsupported().size() > before.unsupported().size()) {
      return refused(
          "dtac cannot judge the result: " + Message.of(after.unsupported().get(0)).headline());
    }
    GoalBalance balance = GoalBalance.between(before, after);
    boolean opens = !balance.opened().isEmpty();
    return new Result(
        after.isVerified()
            ? Outcome.VERIFIED
            : balance.closed() > 0
                ? (opens ? Outcome.REPLACES : Outcome.CLOSES)
                : opens ? Outcome.ADDS : Outcome.NO_EFFECT,
        new ToolReply()
            .put("open", after.goals().size())
            .putSome(
                "newGoals",
                balance.opened(),
                MOST_NEW_GOALS,
                number ->
                    GoalReplies.brief(after.goals(), number)
                        .without("file")
                        .without("column")
                        .without("goal")));
  }

  /** The lines that a diff adds, on one line. */
  private static String insertion(String diff) {
    String added =
        diff.lines()
            .filter(line -> line.startsWith("+") && !line.startsWith("+++ "))
            .map(line -> line.substring(1).strip())
            .collect(Collectors.joining(" "));
    return added.length() <= LONGEST_INSERTION
        ? added
        : added.substring(0, LONGEST_INSERTION) + " (cut)";
  }
}
