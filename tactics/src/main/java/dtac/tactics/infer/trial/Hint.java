package dtac.tactics.infer.trial;

import static java.util.Objects.requireNonNull;

import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.Spot;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of proof that could be added to a member.
 *
 * @param offset where in the file its text goes
 * @param position the same place in the tactic language
 * @param tactic the step that adds it; empty for statements and lemmas, whose steps are read from
 *     their text
 * @param callee the lemma that it declares
 */
public record Hint(
    Kind kind,
    String file,
    int offset,
    String position,
    String text,
    String tactic,
    @Nullable Id callee) {
  /** Where its text stands. */
  public enum Kind {
    LEMMA,
    INVARIANT,
    DECREASES,
    CONTRACT,
    STATEMENT
  }

  private static final String INVARIANT = "invariant";

  public static Hint invariant(LoopSite loop, Expr formula) {
    return clause(Kind.INVARIANT, loop, INVARIANT, formula);
  }

  public static Hint decreases(LoopSite loop, Expr measure) {
    return clause(Kind.DECREASES, loop, "decreases", measure);
  }

  private static Hint clause(Kind kind, LoopSite loop, String keyword, Expr term) {
    MemberView member = loop.member;
    String text = member.writer.print(loop.apart(term));
    return new Hint(
        kind,
        member.file(),
        loop.body.span().start(),
        Spot.before(member, loop.statement).position(),
        keyword + " " + text,
        keyword + "-I(" + text + ")",
        null);
  }

  /** A measure for a member. */
  public static Hint measure(MemberView member, Expr measure) {
    return clause(Kind.DECREASES, member, "decreases", "measure-I", measure);
  }

  public static Hint precondition(MemberView member, Expr formula) {
    return clause(Kind.CONTRACT, member, "requires", "pre-I", formula);
  }

  public static Hint postcondition(MemberView member, Expr formula) {
    return clause(Kind.CONTRACT, member, "ensures", "post-I", formula);
  }

  private static Hint clause(
      Kind kind, MemberView member, String keyword, String tactic, Expr term) {
    String text = member.writer.print(term);
    return new Hint(
        kind,
        member.file(),
        member.body.span().start(),
        "?meth := " + member.id,
        keyword + " " + text,
        tactic + "(" + text + ")",
        null);
  }

  public static Hint assertion(Spot spot, Expr formula) {
    return statements(spot, "assert " + spot.member().writer.print(formula) + ";");
  }

  /** Any statements, each on lines of its own. */
  public static Hint statements(Spot spot, String text) {
    return new Hint(
        Kind.STATEMENT, spot.member().file(), spot.offset(), spot.position(), text, "", null);
  }

  /** A new lemma after the member. */
  public static Hint lemma(MemberView member, Id lemma, String text) {
    return new Hint(
        Kind.LEMMA, member.file(), member.span().end(), "?meth := " + member.id, text, "", lemma);
  }

  /** The same at an offset of another version. Its position is still that in the first. */
  public Hint at(int other) {
    return new Hint(kind, file, other, position, text, tactic, callee);
  }

  /** The same with a part of its text replaced. Its steps are still those for the old text. */
  public Hint edited(int from, int to, String replacement) {
    return new Hint(
        kind,
        file,
        offset,
        position,
        text.substring(0, from) + replacement + text.substring(to),
        tactic,
        callee);
  }

  public Hint saying(String other) {
    return edited(0, text.length(), other);
  }

  /** Whether its text calls the lemma that another hint declares. */
  public boolean calls(Hint lemma) {
    return text.contains(requireNonNull(lemma.callee).name() + "(");
  }

  /**
   * Its text among other candidates. Invariants are checked apart, so that a false one does not
   * hide the others' failures.
   */
  public String trialText() {
    return kind == Kind.INVARIANT
        ? INVARIANT + " {:subsumption 0}" + text.substring(INVARIANT.length())
        : text;
  }

  /** The steps that add clauses. Later places come first, so that the lines of the others stay. */
  public static List<String> script(List<Hint> clauses) {
    return clauses.stream()
        .sorted(Comparator.comparingInt(clause -> -clause.offset()))
        .map(clause -> clause.tactic + "[" + clause.position + "]")
        .toList();
  }
}
