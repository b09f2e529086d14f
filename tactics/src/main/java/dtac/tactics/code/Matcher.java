package dtac.tactics.code;

import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Matches one pattern. Parentheses do not count, and a pattern need not mention attributes,
 * modifiers, labels, the types of variables or all clauses.
 */
public final class Matcher {
  /** With each {@code ...} or clause of a pattern, the ways to try it multiply. */
  private static final int CHOICE_LIMIT = 1_000_000;

  private final Fragment fragment;
  private int choices;

  public Matcher(Fragment fragment) {
    this.fragment = fragment;
  }

  /** A match of the pattern's statements with as many statements. */
  public record Run(Match match, int length) {}

  /** The ways in which the pattern's statements match some at the start of a list. */
  public List<Run> prefixes(List<? extends Node> statements, Match known) {
    List<Run> runs = new ArrayList<>();
    sequence(fragment.nodes(), statements, 0, known, runs);
    return runs;
  }

  /** The ways in which the pattern's clauses match some of these. */
  public List<Match> clauses(List<Spec> clauses, Match known) {
    return some(fragment.nodes(), clauses, known);
  }

  /** The ways in which the whole pattern matches a value. */
  public List<Match> whole(Code code, Match known) {
    return list(fragment.nodes(), code.items(), true, known);
  }

  public List<Match> node(Node written, Node found, Match known) {
    Node pattern = Trees.core(written);
    Match match = known.link(written, List.of(found));
    String variable = fragment.variable(pattern);
    if (Words.isEllipsis(pattern)) {
      return List.of(match);
    } else if (variable != null) {
      boolean fits = !(pattern instanceof Statement) || found instanceof Statement;
      return fits ? bind(variable, Code.of(found), match) : List.of();
    }
    Node target =
        pattern instanceof Statement.Labelled ? found : Trees.unlabelled(Trees.core(found));
    if (pattern instanceof Decl) {
      return member(pattern, target, match);
    } else if (pattern.getClass() != target.getClass()) {
      return List.of();
    }
    List<@Nullable Object> wanted = pattern.parts();
    List<@Nullable Object> present = target.parts();
    List<Match> matches = List.of(match);
    for (int i = 0; i < wanted.size() && !matches.isEmpty(); i++) {
      Object want = wanted.get(i);
      Object have = present.get(i);
      matches = each(matches, m -> part(pattern, want, have, m));
    }
    return matches;
  }

  private List<Match> part(Node parent, @Nullable Object want, @Nullable Object have, Match match) {
    if (want instanceof Name name
        && parent instanceof Expression.Dot
        && !name.text().startsWith("?")) {
      return test(have instanceof Name other && other.text().equals(name.text()), match);
    } else if (want instanceof Node node) {
      return have instanceof Node other
          ? node(node, other, match)
          : test(Words.isEllipsis(node), match);
    } else if (want instanceof List<?> wanted && have instanceof List<?> present) {
      List<Node> patterns = nodes(wanted);
      List<Node> targets = nodes(present);
      if (patterns.size() != wanted.size() || targets.size() != present.size()) {
        return test(wanted.equals(present), match);
      }
      Node sample =
          !patterns.isEmpty() ? patterns.get(0) : targets.isEmpty() ? null : targets.get(0);
      if (sample instanceof Attr || sample instanceof Spec || sample instanceof Modifier) {
        return some(patterns, targets, match);
      }
      boolean gathers =
          !(sample instanceof Statement
              || parent instanceof Expression.Display
              || parent instanceof Expression.Index);
      return list(patterns, targets, gathers, match);
    }
    boolean unsaid =
        (want == null && parent instanceof Binder && have instanceof TypeExpr)
            || (parent instanceof Statement.Declare && Boolean.FALSE.equals(want))
            || (want instanceof Boolean
                && (parent instanceof Statement.Match || parent instanceof Expression.Match));
    return test(unsaid || Objects.equals(want, have), match);
  }

  /** Where a list gathers, a variable on its own stands for all of it. */
  private List<Match> list(
      List<? extends Node> patterns, List<? extends Node> targets, boolean gathers, Match match) {
    String variable =
        gathers && patterns.size() == 1 ? fragment.variable(Trees.core(patterns.get(0))) : null;
    if (variable != null) {
      return bind(variable, Code.of(targets), match.link(patterns.get(0), targets));
    }
    List<Run> runs = new ArrayList<>();
    sequence(patterns, targets, 0, match, runs);
    return runs.stream().filter(run -> run.length == targets.size()).map(Run::match).toList();
  }

  private void sequence(
      List<? extends Node> patterns,
      List<? extends Node> targets,
      int at,
      Match match,
      List<Run> runs) {
    if (patterns.isEmpty()) {
      runs.add(new Run(match, at));
      return;
    }
    Node first = patterns.get(0);
    List<? extends Node> rest = patterns.subList(1, patterns.size());
    if (Words.isEllipsis(first)) {
      for (int end = at; end <= targets.size(); end++) {
        countChoice();
        sequence(rest, targets, end, match.link(first, targets.subList(at, end)), runs);
      }
    } else if (at < targets.size()) {
      for (Match next : node(first, targets.get(at), match)) {
        sequence(rest, targets, at + 1, next, runs);
      }
    }
  }

  /** Each pattern matches a target of its own, in any order; an ellipsis stands for the others. */
  private List<Match> some(
      List<? extends Node> patterns, List<? extends Node> targets, Match match) {
    for (int p = 0; p < patterns.size(); p++) {
      if (!Words.isEllipsis(patterns.get(p))) {
        List<Node> otherPatterns = without(patterns, p);
        List<Match> matches = new ArrayList<>();
        for (int t = 0; t < targets.size(); t++) {
          countChoice();
          List<Node> otherTargets = without(targets, t);
          matches.addAll(
              each(
                  node(patterns.get(p), targets.get(t), match),
                  m -> some(otherPatterns, otherTargets, m)));
        }
        return matches;
      }
    }
    return List.of(patterns.isEmpty() ? match : match.link(patterns.get(0), targets));
  }

  private void countChoice() {
    if (++choices > CHOICE_LIMIT) {
      throw new UnsupportedException(
          fragment.span(), "a pattern that is tried in more than " + CHOICE_LIMIT + " ways");
    }
  }

  /** A member pattern speaks only of the parts that it has. */
  private List<Match> member(Node pattern, Node target, Match match) {
    if (!fitsKind(pattern, target)) {
      return List.of();
    }
    List<Match> matches = List.of(match);
    List<@Nullable Object> wanted = pattern.parts();
    List<@Nullable Object> present = target.parts();
    for (int i = 0; i < wanted.size(); i++) {
      Object want = wanted.get(i);
      Object have = present.get(i);
      if (want instanceof Decl.Signature signature && have instanceof Decl.Signature other) {
        matches = each(matches, m -> signature(signature, other, m));
      } else if (want instanceof Name name && have == null) {
        Name none =
            new Name(
                new Span(
                    target.span().source(),
                    target.span().centre(),
                    target.span().centre(),
                    target.span().centre()),
                Id.ANONYMOUS_CONSTRUCTOR);
        matches = each(matches, m -> node(name, none, m));
      } else if (want instanceof Node || want instanceof List) {
        matches = each(matches, m -> part(pattern, want, have, m));
      }
    }
    return matches;
  }

  private List<Match> signature(Decl.Signature pattern, Decl.Signature target, Match match) {
    List<Match> matches =
        pattern.typeParameters().isEmpty()
            ? List.of(match)
            : list(pattern.typeParameters(), target.typeParameters(), true, match);
    matches = each(matches, m -> parameters(pattern.parameters(), target.parameters(), m));
    return each(matches, m -> parameters(pattern.results(), target.results(), m));
  }

  private List<Match> parameters(
      @Nullable Parameters pattern, @Nullable Parameters target, Match match) {
    return pattern == null
        ? List.of(match)
        : list(pattern.list(), target == null ? List.of() : target.list(), true, match);
  }

  private static boolean fitsKind(Node pattern, Node target) {
    if (pattern instanceof Decl.Method want && target instanceof Decl.Method have) {
      return want.kind() == Decl.MethodKind.METHOD
          || have.kind().name().endsWith(want.kind().name());
    }
    return pattern instanceof Decl.Function want
        && target instanceof Decl.Function have
        && (want.kind() == Decl.FunctionKind.FUNCTION
            || have.kind().name().endsWith(want.kind().name()));
  }

  private static List<Match> bind(String variable, Code code, Match match) {
    TacticValue known = match.values().get(variable);
    if (known == null) {
      return List.of(match.bind(variable, code));
    }
    return test(known.code().isSame(code), match);
  }

  private static List<Match> test(boolean holds, Match match) {
    return holds ? List.of(match) : List.of();
  }

  private static List<Match> each(List<Match> matches, Function<Match, List<Match>> next) {
    List<Match> all = new ArrayList<>();
    matches.forEach(match -> all.addAll(next.apply(match)));
    return all;
  }

  private static List<Node> nodes(List<?> parts) {
    return parts.stream().filter(Node.class::isInstance).map(Node.class::cast).toList();
  }

  private static List<Node> without(List<? extends Node> nodes, int index) {
    List<Node> rest = new ArrayList<>(nodes);
    rest.remove(index);
    return rest;
  }
}
