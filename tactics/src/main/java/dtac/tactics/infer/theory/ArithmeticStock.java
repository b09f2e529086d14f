package dtac.tactics.infer.theory;

import static java.util.Objects.requireNonNull;

import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.version.Memo;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.candidates.LemmaProvider;
import dtac.tactics.infer.candidates.Provider;
import dtac.tactics.infer.candidates.Schema;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.trial.Hint;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The lemmas of {@code arithmetic.dfy}, which are copied into a program with their proofs where
 * they help.
 */
public final class ArithmeticStock {
  private static final Memo<Workspace> STOCK =
      new Memo<>(() -> Workspace.of("arithmetic.dfy", text(), Options.DEFAULT));

  private ArithmeticStock() {}

  static String text() {
    try (InputStream in =
        requireNonNull(ArithmeticStock.class.getResourceAsStream("arithmetic.dfy"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** None where the solver is kept from products, as their proofs need those. */
  public static List<Provider> of(Subgoal goal, TermBank bank) {
    if (goal.words.program.options(goal.member.id.module()).disableNonlinearArithmetic()
        || bank.entries().stream().noneMatch(each -> goal.words.isNonlinear(each.term()))) {
      return List.of();
    }
    Workspace stock = STOCK.get();
    List<Provider> found = new ArrayList<>();
    for (Id id : stock.members()) {
      List<Hint> lemmas =
          stock.callGraph().reachedFrom(id).stream()
              .filter(each -> !goal.words.program.declares(idOf(goal, each)))
              .map(each -> Hint.lemma(goal.member, idOf(goal, each), renamed(goal, stock, each)))
              .toList();
      if (!goal.words.program.declares(idOf(goal, id))) {
        Hint own = Hint.lemma(goal.member, idOf(goal, id), "");
        found.add(
            new LemmaProvider(
                goal,
                Schema.of((Member.Method) stock.program().member(id), goal.words),
                1,
                arguments -> Conjecture.call(goal, own, arguments),
                lemmas,
                Candidate.Trust.PLAIN));
      }
    }
    return found;
  }

  private static Id idOf(Subgoal goal, Id stocked) {
    return goal.member
        .sibling(goal.member.id.name().replaceFirst("^_+", "") + "_" + stocked.name())
        .member();
  }

  private static String renamed(Subgoal goal, Workspace stock, Id lemma) {
    String text =
        stock
            .program()
            .member(lemma)
            .span()
            .text()
            .replaceFirst("^lemma ", Conjecture.keyword(goal.member));
    for (Id id : stock.members()) {
      text =
          text.replaceAll(
              "\\b" + id.name() + "\\(",
              java.util.regex.Matcher.quoteReplacement(idOf(goal, id).name() + "("));
    }
    return text;
  }
}
