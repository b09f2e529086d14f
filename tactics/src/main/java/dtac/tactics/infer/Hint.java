package dtac.tactics.infer;

import dtac.front.syntax.Expression;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A piece of proof that could be added to a member.
 *
 * @param offset where in the file its text goes
 * @param position the same place in the tactic language
 * @param then the steps that complete what the tactic has begun
 */
record Hint(
    Kind kind,
    String file,
    int offset,
    String position,
    String text,
    String tactic,
    List<String> then) {
  Hint(Kind kind, String file, int offset, String position, String text, String tactic) {
    this(kind, file, offset, position, text, tactic, List.of());
  }

  enum Kind {
    LEMMA,
    INVARIANT,
    DECREASES,
    CONTRACT,
    STATEMENT
  }

  /** Its invariants are checked apart, so that a false one does not hide the others' failures. */
  static Hint invariant(LoopSite loop, String formula) {
    return new Hint(
        Kind.INVARIANT,
        loop.member.file(),
        loop.clauseOffset(),
        loop.position(),
        "invariant {:subsumption 0} " + formula,
        "invariant-I(" + formula + ")");
  }

  static Hint decreases(LoopSite loop, String measure) {
    return new Hint(
        Kind.DECREASES,
        loop.member.file(),
        loop.clauseOffset(),
        loop.position(),
        "decreases " + measure,
        "decreases-I(" + measure + ")");
  }

  /** A measure for a member. */
  static Hint measure(MemberView member, String measure) {
    return new Hint(
        Kind.DECREASES,
        member.file(),
        member.body.span().start(),
        "?meth := " + member.id,
        "decreases " + measure,
        "measure-I(" + measure + ")");
  }

  static Hint precondition(MemberView member, String formula) {
    return contract(member, "requires " + formula, "pre-I(" + formula + ")");
  }

  static Hint postcondition(MemberView member, String formula) {
    return contract(member, "ensures " + formula, "post-I(" + formula + ")");
  }

  private static Hint contract(MemberView member, String text, String tactic) {
    return new Hint(
        Kind.CONTRACT,
        member.file(),
        member.body.span().start(),
        "?meth := " + member.id,
        text,
        tactic);
  }

  static Hint statement(Spot spot, String text, String tactic) {
    return new Hint(Kind.STATEMENT, spot.file(), spot.offset(), spot.position(), text, tactic);
  }

  static Hint assertion(Spot spot, String formula) {
    return statement(spot, "assert " + formula + ";", "assert-I(" + formula + ")");
  }

  static Hint call(Spot spot, String lemma, List<String> arguments) {
    return statement(spot, callText(lemma, arguments), callTactic(lemma, arguments));
  }

  /** Calls of a lemma where the condition holds, one for each list of arguments. */
  static Hint callsIf(Spot spot, String condition, String lemma, List<List<String>> calls) {
    return new Hint(
        Kind.STATEMENT,
        spot.file(),
        spot.offset(),
        spot.position(),
        "if %s { %s }"
            .formatted(
                condition,
                calls.stream().map(call -> callText(lemma, call)).collect(Collectors.joining(" "))),
        "call-if(%s, %s, %s)".formatted(condition, lemma, String.join(", ", calls.get(0))),
        calls.stream().skip(1).map(call -> callTactic(lemma, call) + "[@call]").toList());
  }

  /** A forall statement that proves the claim by a call. */
  static Hint callForAll(
      Spot spot, Expression.Quantifier claim, String lemma, List<String> arguments) {
    String bound =
        claim.variables().stream().map(x -> x.span().text()).collect(Collectors.joining(", "));
    return new Hint(
        Kind.STATEMENT,
        spot.file(),
        spot.offset(),
        spot.position(),
        "forall %s ensures %s { %s }"
            .formatted(bound, Formulas.text(claim.body()), callText(lemma, arguments)),
        "forall-for(" + Formulas.text(claim) + ")",
        List.of(callTactic(lemma, arguments) + "[@forall]"));
  }

  private static String callText(String lemma, List<String> arguments) {
    return lemma + "(" + String.join(", ", arguments) + ");";
  }

  private static String callTactic(String lemma, List<String> arguments) {
    return "call-I("
        + lemma
        + arguments.stream().map(each -> ", " + each).collect(Collectors.joining())
        + ")";
  }

  /** A lemma after the member. Its text has no proof; the steps add its contract and its proof. */
  static Hint lemma(MemberView member, String text, String header, List<String> steps) {
    return new Hint(
        Kind.LEMMA,
        member.file(),
        member.syntax.span().end(),
        "?meth := " + member.id,
        text,
        "({{ }} ==> {{ " + header + " { } }})",
        steps);
  }

  /** The steps that add it. */
  Stream<String> steps() {
    return Stream.concat(Stream.of(tactic + "[" + position + "]"), then.stream());
  }

  /** The steps that add hints. Later places come first, so that the lines of the others stay. */
  static List<String> script(List<Hint> hints) {
    List<Hint> ordered = new ArrayList<>(hints);
    // A clause goes after those that are there, a statement before.
    ordered.sort(
        Comparator.<Hint>comparingInt(hint -> -hint.offset())
            .thenComparingInt(
                hint ->
                    hint.kind() == Kind.STATEMENT && !hint.position().startsWith("@end")
                        ? -hints.indexOf(hint)
                        : hints.indexOf(hint)));
    return ordered.stream().flatMap(Hint::steps).toList();
  }
}
