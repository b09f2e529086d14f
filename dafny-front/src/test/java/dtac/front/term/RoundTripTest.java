package dtac.front.term;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Printing a random term, parsing the text and resolving it gives the same term. */
class RoundTripTest {
  private static final int TERMS = 300;

  /**
   * The forms of each sort. A capital in angle brackets is a part of that sort, and V a bound name.
   */
  private static final Map<String, List<String>> FORMS =
      Map.of(
          "B",
              List.of(
                  "p",
                  "q",
                  "l.Cons?",
                  "c != null",
                  "!<B>",
                  "<B> && <B>",
                  "<B> || <B>",
                  "<B> ==> <B>",
                  "<B> <== <B>",
                  "<B> <==> <B>",
                  "<B> == <B>",
                  "<I> < <I>",
                  "<I> > <I>",
                  "<I> != <I>",
                  "<I> <= <I> < <I>",
                  "<I> in <T>",
                  "<I> !in <S>",
                  "<S> == <S>",
                  "<T> !! <T>",
                  "forall V: int :: <B>",
                  "forall V: nat | <B> :: <B>",
                  "exists V :: 0 <= V < |s| && <B>",
                  "exists V: int :: V in <T> && <B>",
                  "if <B> then <B> else <B>",
                  "var V := <I>; <B>"),
          "I",
              List.of(
                  "x",
                  "y",
                  "count",
                  "L.limit",
                  "-<I>",
                  "<I> + <I>",
                  "<I> - <I>",
                  "<I> * <I>",
                  "<I> % 3",
                  "|<S>|",
                  "|<T>|",
                  "<S>[<I>]",
                  "F(<I>)",
                  "f(<I>)",
                  "L.Hidden(<I>)",
                  "L.Pick(<I>, c := <I>)",
                  "L.Len(L.Cons(<I>, l))",
                  "if <B> then <I> else <I>",
                  "var V := <I>; <I>",
                  "match l case Nil => <I> case Cons(V, _) => <I>",
                  "((V: int) => <I>)(<I>)",
                  "(b << <I>) as int"),
          "S",
              List.of(
                  "s",
                  "a[..]",
                  "[y]",
                  "L.Empty<int>()",
                  "[<I>, <I>]",
                  "<S> + <S>",
                  "<S>[<I>..]",
                  "<S>[..<I>]",
                  "<S>[<I> := <I>]"),
          "T",
              List.of(
                  "t",
                  "m.Keys",
                  "m.Values",
                  "t * t",
                  "{<I>, <I>}",
                  "<T> - <T>",
                  "set V: int | V in t && <B>",
                  "set V: int | V in t :: <I>"));

  /** So many forms of each sort have no parts. */
  private static final int LEAVES = 4;

  /** All but the first hide a parameter or a field. */
  private static final List<String> NAMES = List.of("k", "x", "y", "count");

  private static String text(String sort, int depth, Random random) {
    List<String> forms = FORMS.get(sort);
    String form =
        forms
            .get(random.nextInt(depth == 0 ? LEAVES : forms.size()))
            .replaceAll("\\bV\\b", NAMES.get(random.nextInt(NAMES.size())));
    return java.util.regex.Pattern.compile("<([BIST])>")
        .matcher(form)
        .replaceAll(part -> "(" + text(part.group(1), depth - 1, random) + ")");
  }

  @Test
  void termsAndTheirInstancesComeBackTheSame() {
    Random random = new Random(1);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < TERMS; i++) {
      texts.add(text("B", 4, random));
      texts.add("x == (" + text("I", 2, random) + ")");
    }
    Scene first = new Scene(texts);
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < texts.size(); i += 2) {
      terms.add(first.term(i));
      terms.add(
          Instantiation.substitute(
              first.term(i),
              Map.of(first.parameter("x").variable(), ((Expr.Binary) first.term(i + 1)).right())));
    }
    Scene second = new Scene(terms.stream().map(first::print).toList());
    Map<Variable, Expr> back = new HashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      Expr again = second.term(i);
      TermParts.free(again).forEach(each -> back.put(each, first.parameter(each.name())));
      assertTrue(
          TermMatcher.same(terms.get(i), Instantiation.substitute(again, back)),
          first.print(terms.get(i)) + " became " + second.print(again));
    }
  }
}
