package dtac.tactics.infer.polish;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermMatcher;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.goal.BodyGap;
import dtac.tactics.infer.goal.Patched;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ways to make the statements of some hints shorter or plainer. Any of them may break the
 * proof.
 */
final class Tidyings extends Walker {
  /**
   * A replacement in the text of one hint.
   *
   * @param order the lower are tried first
   */
  record Tidying(int order, int hint, int from, int to, String replacement) {}

  private static final int GUARDS = 0;
  private static final int STATEMENTS = 1;
  private static final int LOOKS = 2;

  private final Patched patched;
  private final MemberView member;
  private final List<Tidying> found = new ArrayList<>();

  private Tidyings(Patched patched, MemberView member) {
    this.patched = patched;
    this.member = member;
  }

  /** Within each order, the last place comes first. */
  static List<Tidying> of(Patched patched, List<Id> members) {
    List<Tidying> all = new ArrayList<>();
    for (Id id : members) {
      MemberView member = MemberView.of(patched.version(), id);
      if (member != null) {
        Tidyings walker = new Tidyings(patched, member);
        walker.declaration(member.declaration);
        all.addAll(walker.found);
      }
    }
    all.sort(
        Comparator.comparingInt(Tidying::order)
            .thenComparing(
                Comparator.comparingInt(Tidying::hint).thenComparingInt(Tidying::to).reversed()));
    return all;
  }

  private void add(int order, int from, int to, String replacement) {
    int hint = patched.around(from);
    if (hint >= 0 && hint == patched.around(to)) {
      found.add(
          new Tidying(
              order, hint, patched.within(hint, from), patched.within(hint, to), replacement));
    }
  }

  private void replace(int order, Span span, String replacement) {
    add(order, span.start(), span.end(), replacement);
  }

  private static String inside(Stmt block) {
    String text = block.span().text();
    return text.substring(1, text.length() - 1);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Block block) {
      merges(block.statements());
    } else if (s instanceof Stmt.Match match) {
      match.cases().forEach(each -> merges(each.body()));
    } else if (s instanceof Stmt.If branch
        && branch.guard() != null
        && patched.around(s.span().start()) >= 0) {
      branch(branch, Rewriting.plain(branch.guard()));
    } else if (s instanceof Stmt.Forall all && all.body() != null) {
      replace(STATEMENTS, s.span(), inside(all.body()));
    } else if (s instanceof Stmt.Assert claim && claim.proof() != null) {
      replace(LOOKS, s.span(), inside(claim.proof()));
    }
    if (!(s instanceof Stmt.Block)) {
      add(STATEMENTS, s.span().start(), BodyGap.endOf(s), "");
    }
    if (!(s instanceof Stmt.Declare)) {
      super.stmt(s);
    }
  }

  private void branch(Stmt.If branch, Expr guard) {
    String body = inside(branch.then());
    Stmt otherwise = branch.otherwise();
    if (otherwise != null) {
      if (inside(otherwise).isBlank()) {
        add(GUARDS, branch.then().span().end(), otherwise.span().end(), "");
      } else if (body.isBlank()) {
        replace(
            GUARDS, branch.span(), guarded(List.of(Formula.opposite(guard)), inside(otherwise)));
      }
      return;
    }
    List<Expr> parts = TermParts.operands(guard, BinaryOp.AND);
    if (body.isBlank()) {
      // A guard that only shows its terms may simply be true.
      IntStream.of(0, parts.size() - 1)
          .distinct()
          .forEach(
              kept ->
                  replace(
                      LOOKS,
                      branch.span(),
                      guarded(
                          parts.subList(0, kept),
                          "\nassert "
                              + member.writer.print(Formula.and(parts.subList(kept, parts.size())))
                              + ";\n")));
      return;
    }
    replace(GUARDS, branch.span(), body);
    for (int i = parts.size() - 1; i >= 0 && parts.size() > 1; i--) {
      List<Expr> fewer = new ArrayList<>(parts);
      fewer.remove(i);
      replace(GUARDS, branch.span(), guarded(fewer, body));
    }
  }

  private String guarded(List<Expr> conditions, String body) {
    return conditions.isEmpty()
        ? body
        : "if " + member.writer.print(Formula.and(conditions)) + " {" + body + "}";
  }

  /** Two branches on one condition become one. */
  private void merges(List<Stmt> statements) {
    for (int i = 0; i < statements.size(); i++) {
      for (Stmt later : statements.subList(i + 1, statements.size())) {
        if (statements.get(i) instanceof Stmt.If first
            && later instanceof Stmt.If second
            && first.otherwise() == null
            && second.otherwise() == null
            && first.guard() != null
            && second.guard() != null
            && TermMatcher.same(first.guard(), second.guard())) {
          add(
              LOOKS,
              first.span().end() - 1,
              second.span().end(),
              inside(second.then())
                  + "}"
                  + first.span().source().substring(first.span().end(), second.span().start()));
        }
      }
    }
  }
}
