package dtac.cli.mcp.reply;

import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.service.report.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to try next, for each way in which a call can fall short. */
public final class NextAdvice {
  public static final String WRONG =
      "A run fails, so no proof exists: the code or its contract is wrong. Report that, unless the contract is that of a {:private} member of yours.";
  public static final String STEP =
      "Call tactics for the steps and their syntax, or goals for steps that apply; an edit with plain Dafny works too.";
  public static final String INVALID = "Mend the text at these places, and call again.";

  private NextAdvice() {}

  /** Null if all is verified. */
  public static @Nullable String after(Verification verification) {
    if (verification.isVerified()) {
      return null;
    }
    if (!verification.unsupported().isEmpty()) {
      return "dtac cannot judge the constructs under 'errors'; write them in another way, or check them with Dafny.";
    }
    return verification.goals().stream().anyMatch(Goal::timedOut)
        ? "A goal timed out. Call profile to see what is costly; then move a part of the proof into a lemma, or give the solver assertions as steps."
        : "Call goals for what is known at a goal, refute to see whether it is false, or prove to search for a proof.";
  }

  /** For the first of the guard's refusals. */
  public static String refused(List<Message> refusals) {
    return switch (refusals.get(0).kind()) {
      case "rule-1" ->
          "Leave the compiled code as it is, and change only proof: assertions, invariants, lemmas, their calls and ghost code.";
      case "rule-2" ->
          "Keep the contracts and definitions as they are, and prove them. Mark a helper of your own {:private}, so that its contract may change. If refute shows the claim to be false, report that.";
      default -> "Prove it instead of assuming it: use assert, and give each new lemma a body.";
    };
  }
}
