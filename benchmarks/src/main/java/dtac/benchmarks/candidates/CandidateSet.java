package dtac.benchmarks.candidates;

import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
import dtac.tactics.infer.trial.Hint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A member that lacks its proof, and guesses such as a search would make, of which many are false.
 */
record CandidateSet(String title, Workspace base, Id member, List<Hint> hints) {
  private static final String FILE = "candidates.dfy";
  private static final String PLACE = "/* here */";

  private static final String LISTS =
      """
      datatype List = Nil | Cons(head: int, tail: List)
      function Length(xs: List): nat { if xs.Nil? then 0 else 1 + Length(xs.tail) }
      function Sum(xs: List): int { if xs.Nil? then 0 else xs.head + Sum(xs.tail) }
      function Append(xs: List, ys: List): List {
        if xs.Nil? then ys else Cons(xs.head, Append(xs.tail, ys))
      }
      function Reverse(xs: List): List {
        if xs.Nil? then Nil else Append(Reverse(xs.tail), Cons(xs.head, Nil))
      }
      lemma {:axiom} LengthOfAppend(xs: List, ys: List)
        ensures Length(Append(xs, ys)) == Length(xs) + Length(ys)
      lemma {:axiom} SumOfAppend(xs: List, ys: List) ensures Sum(Append(xs, ys)) == Sum(xs) + Sum(ys)
      lemma {:axiom} HeadOfAppend(xs: List, ys: List) requires xs.Cons?
        ensures Append(xs, ys).head == xs.head
      lemma {:axiom} AppendNothing(xs: List, ys: List) requires ys.Nil? ensures Append(xs, ys) == xs
      lemma {:induction false} Member(xs: List, ys: List)
        requires xs.Cons? && Sum(Reverse(xs.tail)) == Sum(xs.tail)
        ensures Sum(Reverse(xs)) == Sum(xs)
      {
        /* here */
      }
      """;

  private static final String LOOP =
      """
      method Member(a: array<int>) returns (best: int, at: int, rises: int)
        requires a.Length > 0
        ensures forall k | 0 <= k < a.Length :: a[k] <= best
        ensures 0 <= at < a.Length && a[at] == best && rises < a.Length
      {
        best, at, rises := a[0], 0, 0;
        var i := 1;
        while i < a.Length /* here */
        {
          if a[i] > best { best, at, rises := a[i], i, rises + 1; }
          i := i + 1;
        }
      }
      """;

  /** Each lemma on each two terms, and equations between their lengths. */
  static CandidateSet ofStatements(Options options, ProofRuntime runtime) {
    List<String> terms = List.of("xs", "ys", "xs.tail", "Reverse(xs.tail)", "Cons(xs.head, Nil)");
    List<String> texts = new ArrayList<>();
    for (String one : terms) {
      for (String other : terms) {
        Stream.of("LengthOfAppend", "SumOfAppend", "HeadOfAppend", "AppendNothing")
            .forEach(lemma -> texts.add(lemma + "(" + one + ", " + other + ");"));
        if (!one.equals(other)) {
          texts.add("assert Length(" + one + ") == Length(" + other + ");");
        }
      }
    }
    return of("statements", LISTS, Hint.Kind.STATEMENT, texts, options, runtime);
  }

  /** Each order between two terms, and between the elements of a range and a term. */
  static CandidateSet ofInvariants(Options options, ProofRuntime runtime) {
    List<String> terms = List.of("0", "i", "at", "rises", "a.Length", "best");
    List<String> claims = new ArrayList<>();
    for (String order : List.of(" <= ", " < ", " == ")) {
      for (String one : terms) {
        terms.stream()
            .filter(other -> !other.equals(one))
            .forEach(other -> claims.add(one + order + other));
      }
    }
    for (String order : List.of(" <= ", " < ", " == ", " >= ", " > ")) {
      for (String range : List.of("k < i", "k == at", "k > at")) {
        for (String bound : List.of("best", "0")) {
          claims.add("forall k | 0 <= k < a.Length && " + range + " :: a[k]" + order + bound);
        }
      }
    }
    // Each is checked apart, so that a false one does not hide the others' failures.
    List<String> texts =
        claims.stream().map(claim -> "invariant {:subsumption 0} " + claim).toList();
    return of("invariants", LOOP, Hint.Kind.INVARIANT, texts, options, runtime);
  }

  private static CandidateSet of(
      String title,
      String program,
      Hint.Kind kind,
      List<String> texts,
      Options options,
      ProofRuntime runtime) {
    Path file = Path.of(FILE);
    Workspace base = Workspace.open(List.of(file), Map.of(file, program), options, runtime);
    // A search begins at a version whose goals are known.
    Id member = base.goals().get(0).member();
    String name = base.source().name();
    return new CandidateSet(
        title,
        base,
        member,
        texts.stream()
            .map(text -> new Hint(kind, name, program.indexOf(PLACE), "", text, "", null))
            .toList());
  }

  /** The same with only its first candidates. */
  CandidateSet first(int count) {
    return new CandidateSet(title, base, member, hints.stream().limit(count).toList());
  }
}
