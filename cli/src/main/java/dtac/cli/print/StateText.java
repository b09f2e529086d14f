package dtac.cli.print;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.TermWriter;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.mapping.Goal;
import dtac.mapping.OpenPath;
import dtac.mapping.claim.Conjunct;
import dtac.mapping.claim.Fact;
import dtac.mapping.claim.Route;
import dtac.mapping.claim.Turn;
import dtac.service.report.Phrasing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of a goal in words, as rows without their common indent. Long lists are cut. */
public final class StateText {
  private static final int WIDTH = 80;
  private static final int LONGEST_TERM = 200;
  private static final int MOST_VARIABLES = 12;
  private static final int MOST_FACT_ROWS = 12;
  private static final int MOST_FACT_ROWS_OF_PATH = 6;
  private static final int MOST_TURNS = 6;
  private static final int MOST_PATHS = 3;

  private final Goal goal;
  private final TermWriter writer;

  public StateText(Goal goal) {
    this.goal = goal;
    this.writer = goal.writer();
  }

  /** What holds on all paths. */
  public List<String> context() {
    List<String> rows = new ArrayList<>(variables(goal.variables()));
    if (!goal.turns().isEmpty()) {
      rows.add("path: " + turns(goal.turns()));
    }
    if (!goal.facts().isEmpty()) {
      rows.add("known:");
      facts(goal.facts(), MOST_FACT_ROWS).forEach(row -> rows.add("  " + row));
    }
    return rows;
  }

  List<String> conjunct() {
    Conjunct part = goal.conjunct();
    return part == null
        ? List.of()
        : List.of("failing part: " + writer.print(part.formula()) + "  // " + place(part.span()));
  }

  /** Nothing if there is one path. */
  public List<String> paths(@Nullable List<OpenPath> open) {
    int all = goal.paths().size();
    if (all == 1) {
      return List.of();
    } else if (open == null) {
      return List.of(
          "its " + all + " paths were not tried one by one; --filter-symbol chooses other goals");
    } else if (open.isEmpty()) {
      return List.of("each of its " + all + " paths is proved alone, so a hint in each may do");
    } else if (open.size() == all && all > MOST_PATHS) {
      return List.of("open on all " + all + " paths");
    }
    List<String> rows =
        new ArrayList<>(List.of("open on " + open.size() + " of " + all + " paths:"));
    for (OpenPath path : open.subList(0, Math.min(open.size(), MOST_PATHS))) {
      Route route = path.route();
      rows.add(
          "  "
              + turns(route.turns())
              + "; ends at "
              + place(route.end())
              + (path.timedOut() ? "; not decided in time" : ""));
      Stream.concat(
              variables(route.variables()).stream(),
              facts(route.facts(), MOST_FACT_ROWS_OF_PATH).stream())
          .forEach(row -> rows.add("    " + row));
    }
    if (open.size() > MOST_PATHS) {
      rows.add("  " + leftOut(open.size() - MOST_PATHS, "path"));
    }
    return rows;
  }

  private List<String> variables(List<Variable> variables) {
    List<String> typed =
        variables.stream().map(each -> each.name() + ": " + writer.print(each.type())).toList();
    return typed.isEmpty()
        ? List.of()
        : List.of("variables: " + String.join(", ", cut(typed, MOST_VARIABLES, "variable")));
  }

  private String turns(List<Turn> turns) {
    List<String> taken = new ArrayList<>();
    for (Turn turn : turns) {
      Expr condition = turn.condition();
      taken.add(
          condition == null
              ? "arm " + (turn.arm() + 1) + " at " + place(turn.fork())
              : shortened(writer.print(condition)));
    }
    return String.join(", ", cut(taken, MOST_TURNS, "choice"));
  }

  /** Short facts from one source share a row. */
  private List<String> facts(List<Fact> facts, int most) {
    List<String> rows = new ArrayList<>();
    for (int from = 0, to; from < facts.size(); from = to) {
      String source = source(facts.get(from));
      String text = conjunction(facts.subList(from, from + 1));
      for (to = from + 1; to < facts.size() && source(facts.get(to)).equals(source); to++) {
        String longer = conjunction(facts.subList(from, to + 1));
        if (longer.length() + source.length() > WIDTH) {
          break;
        }
        text = longer;
      }
      rows.add(shortened(text) + "  // " + source);
    }
    return cut(rows, most, "row");
  }

  private String conjunction(List<Fact> facts) {
    return writer.print(Formula.and(facts.stream().map(Fact::term).toList()));
  }

  private String source(Fact fact) {
    String origin = StateJson.name(fact.origin());
    return fact.span().equals(Span.NONE) ? origin : origin + ", " + place(fact.span());
  }

  /** The first few and, as they are nearest to the goal, the last. */
  private static List<String> cut(List<String> all, int most, String noun) {
    if (all.size() <= most + 1) {
      return all;
    }
    List<String> kept = new ArrayList<>(all.subList(0, most / 3));
    kept.add(leftOut(all.size() - most, noun));
    kept.addAll(all.subList(all.size() - (most - most / 3), all.size()));
    return kept;
  }

  static String leftOut(int number, String noun) {
    return "(" + Phrasing.count(number, noun) + " left out)";
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TERM
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TERM)) + "...";
  }

  private String place(Span span) {
    String file = span.source().name();
    return (file.equals(goal.span().source().name()) ? "" : file + " ") + "line " + span.line();
  }
}
