package dtac.tactics.infer.candidates;

import dtac.front.print.Printer;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.trial.Hint;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a lemma, each under its precondition.
 *
 * @param call writes one for some values of the schema's unknowns
 * @param lemmas the text that has to be added if the lemma is a new one
 */
public record LemmaProvider(
    Subgoal goal,
    Schema schema,
    int cost,
    Function<List<Expr>, String> call,
    List<Hint> lemmas,
    Candidate.Trust trust)
    implements Provider {
  static LemmaProvider of(Subgoal goal, LemmaIndex.Entry entry, int cost) {
    Schema schema = entry.schema();
    boolean isHeavy =
        schema.principle() != null
            || schema.conclusions().stream()
                .flatMap(each -> TermParts.find(each, Expr.Quantifier.class).stream())
                .anyMatch(
                    each ->
                        schema.unknowns().isEmpty()
                            || goal.words.table.subterms(each).stream()
                                .anyMatch(goal.words::isNonlinear));
    return new LemmaProvider(
        goal,
        schema,
        cost,
        arguments -> written(goal, entry.lemma(), arguments),
        List.of(),
        isHeavy ? Candidate.Trust.HEAVY : Candidate.Trust.PLAIN);
  }

  static String written(Subgoal goal, Member.Method lemma, List<Expr> values) {
    int count = lemma.parameters().size();
    Target callee =
        new Target(
            lemma.id(), values.size() > count ? values.get(count) : null, List.of(), null, null);
    String results =
        lemma.results().isEmpty()
            ? ""
            : (goal.member.declaration.ghost() ? "var " : "ghost var ")
                + String.join(", ", Collections.nCopies(lemma.results().size(), "_"))
                + " := ";
    return results + Printer.print(goal.member.writer.call(callee, values.subList(0, count))) + ";";
  }

  @Override
  public @Nullable Candidate instance(SchemaInstance instance) {
    List<Expr> guard =
        goal.reducer
            .known()
            .remaining(
                Stream.concat(instance.defined().stream(), instance.premises().stream()).toList());
    return guard == null || instance.conclusions().stream().allMatch(goal.reducer.known()::holds)
        ? null
        : new Candidate(
            lemmas.isEmpty() ? Inference.CALLS : Inference.LEMMAS,
            trust,
            guard,
            call.apply(instance.arguments()),
            instance.cost(),
            instance.conclusions().stream()
                .filter(each -> Collections.disjoint(goal.words.table.free(each), schema.bound()))
                .toList(),
            lemmas);
  }
}
