package dtac.service.versions;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.mapping.Workspace;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds lemmas by words in their names and statements. */
public final class LemmaLookup {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_'?]+|[^\\s\\p{L}\\p{N}(),.]+");

  /**
   * A lemma that was found.
   *
   * @param name as the member that asks can write it; null if it needs an import
   * @param statement its text up to its body, on one line
   */
  public record Lemma(Id id, @Nullable String name, String statement) {}

  private final Workspace version;
  private final @Nullable Id asking;

  /**
   * @param asking the member whose proof needs a lemma, if there is one
   */
  public LemmaLookup(Workspace version, @Nullable Id asking) {
    this.version = version;
    this.asking = asking;
  }

  /**
   * Those with the most of the words first; a word that few have counts for more. None rests on the
   * member that asks.
   */
  public List<Lemma> matching(String query, int limit) {
    List<String> words =
        WORD.matcher(query.toLowerCase(Locale.ROOT))
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList();
    List<Member.Method> all = lemmas().toList();
    List<String> plain =
        all.stream()
            .map(lemma -> (lemma.id() + " " + statement(lemma)).toLowerCase(Locale.ROOT))
            .toList();
    double[] scores = new double[all.size()];
    for (String word : words) {
      int[] hits =
          IntStream.range(0, all.size()).filter(i -> plain.get(i).contains(word)).toArray();
      for (int hit : hits) {
        boolean isInName = all.get(hit).id().name().toLowerCase(Locale.ROOT).contains(word);
        scores[hit] +=
            Math.log(1.0 + (double) all.size() / hits.length)
                * (isInName ? 1.5 : 1)
                / Math.log(plain.get(hit).length());
      }
    }
    return IntStream.range(0, all.size())
        .filter(i -> scores[i] > 0)
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(i -> -scores[i]))
        .map(all::get)
        .filter(
            lemma ->
                asking == null || !version.callGraph().reachedFrom(lemma.id()).contains(asking))
        .limit(limit)
        .map(this::describe)
        .toList();
  }

  /** The lemma of a call that the tactic {@code find} has listed. */
  public @Nullable Lemma calledIn(String call) {
    return lemmas()
        .filter(lemma -> call.contains(lemma.id().name()))
        .map(this::describe)
        .filter(
            lemma ->
                Pattern.compile(
                        "(^|[\\s.])"
                            + Pattern.quote(Objects.requireNonNullElse(lemma.name, lemma.id.name()))
                            + "[(<]")
                    .matcher(call)
                    .find())
        .max(Comparator.comparingInt(lemma -> lemma.name == null ? 0 : lemma.name.length()))
        .orElse(null);
  }

  private Stream<Member.Method> lemmas() {
    Program program = version.unplacedProgram();
    return program.declarations().stream()
        .map(program::declaration)
        .flatMap(
            each ->
                each instanceof Member.Method method && method.kind() == Member.MethodKind.LEMMA
                    ? Stream.of(method)
                    : Stream.empty());
  }

  private Lemma describe(Member.Method lemma) {
    List<String> path =
        asking == null || lemma.receiverType() != null
            ? List.of(lemma.id().toString())
            : version.namesIn(asking, Set.of()).pathOf(lemma.id());
    return new Lemma(lemma.id(), path == null ? null : String.join(".", path), statement(lemma));
  }

  private static String statement(Member.Method lemma) {
    Span whole = lemma.span();
    Span body = lemma.body() == null ? whole.atEnd() : lemma.body().span();
    // An inherited body may stand elsewhere.
    boolean isInside =
        body.source().equals(whole.source())
            && body.start() > whole.start()
            && body.start() <= whole.end();
    return oneLine(whole.source().substring(whole.start(), isInside ? body.start() : whole.end()));
  }

  /** Code without its comments and line breaks. */
  static String oneLine(String code) {
    StringBuilder text = new StringBuilder(code);
    List<Words.Comment> comments =
        new ArrayList<>(Words.comments(text.toString(), 0, text.length()));
    Collections.reverse(comments);
    comments.forEach(comment -> text.delete(comment.start(), comment.end()));
    return text.toString().strip().replaceAll("\\s+", " ");
  }
}
