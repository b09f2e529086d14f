package dtac.tactics.infer.measures;

import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.List;
import java.util.stream.Collectors;

/** The hints for measures of one term, or of several in lexicographic order. */
public final class MeasureHints {
  private static final String KEYWORD = "decreases ";

  private MeasureHints() {}

  public static Hint of(LoopSite loop, List<Expr> measure) {
    return joined(
        measure.stream().map(each -> Hint.decreases(loop, each)).toList(), "while ?c ...");
  }

  static Hint of(MemberView member, List<Expr> measure) {
    return joined(
        measure.stream().map(each -> Hint.measure(member, each)).toList(),
        member.declaration instanceof Member.Function
            ? "function ?m(...): ... ..."
            : "method ?m(...) ...");
  }

  /** The tactics for measures take one term, so several need a rule of their own. */
  private static Hint joined(List<Hint> parts, String head) {
    Hint first = parts.get(0);
    String text =
        KEYWORD
            + parts.stream()
                .map(part -> part.text().substring(KEYWORD.length()))
                .collect(Collectors.joining(", "));
    return parts.size() == 1
        ? first
        : new Hint(
            first.kind(),
            first.file(),
            first.offset(),
            first.position(),
            text,
            "({{ %s { ... } }} ==> {{ %s %s { ... } }})".formatted(head, head, text),
            null);
  }
}
