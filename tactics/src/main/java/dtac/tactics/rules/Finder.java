package dtac.tactics.rules;

import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.tactics.attempt.Pass;
import dtac.tactics.code.Code;
import dtac.tactics.code.Match;
import dtac.tactics.code.Matcher;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Gap;
import dtac.tactics.edit.Occurrence;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.Sites;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.TacticException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the occurrences of one pattern in one draft. */
final class Finder {
  private static final Comparator<Occurrence> SMALLEST_FIRST =
      Comparator.comparingInt(o -> o.place().end() - o.place().start());

  private final Draft draft;
  private final Fragment pattern;
  private final Fragment.Kind kind;
  private final Match known;
  private final boolean insertsStatements;
  private final boolean ofLoops;
  private final Map<Routine, List<Occurrence>> found = new HashMap<>();

  Finder(
      Draft draft, Fragment pattern, Fragment.Kind kind, @Nullable Fragment template, Match known) {
    this.draft = draft;
    this.pattern = pattern;
    this.kind = kind;
    this.known = known;
    this.insertsStatements = kind == Fragment.Kind.STATEMENTS && pattern.nodes().isEmpty();
    List<Node> shown = pattern.nodes().isEmpty() && template != null ? template.nodes() : List.of();
    this.ofLoops =
        shown.stream()
            .anyMatch(node -> node instanceof Spec spec && spec.kind() == Spec.Kind.INVARIANT);
  }

  /** All in a member, in source order. */
  List<Occurrence> in(Routine routine) {
    if (!draft.files().contains(routine.file())) {
      return List.of();
    }
    return found.computeIfAbsent(routine, this::search);
  }

  /** Those that begin at a place, or lie within it if it is a range. */
  List<Occurrence> at(Place place) {
    if (kind == Fragment.Kind.EXPRESSION && place.kind() == Place.Kind.TOKEN) {
      List<Occurrence> around = select(around(place), o -> holds(o, place));
      around.sort(SMALLEST_FIRST);
      return around;
    }
    Sites.Site site = Sites.locate(place);
    if (insertsStatements) {
      return site == null ? List.of() : List.of(insertion(site.gap(), place.kind()));
    }
    Predicate<Occurrence> begins = o -> site != null && beginsAt(site.gap(), o);
    List<Occurrence> there = select(around(place), begins);
    if (place.end() > place.start()) {
      there.addAll(
          select(
              around(place),
              o ->
                  !begins.test(o)
                      && place.start() <= o.place().start()
                      && o.place().end() <= place.end()));
    }
    if (there.isEmpty() && kind != Fragment.Kind.STATEMENTS) {
      there = select(around(place), o -> holds(o, place));
    }
    return there.isEmpty() && kind != Fragment.Kind.STATEMENTS && kind != Fragment.Kind.EXPRESSION
        ? around(place)
        : there;
  }

  /**
   * An expression or a loop's clause begins at a gap if the next item has it outside its blocks.
   */
  private static boolean beginsAt(Gap gap, Occurrence occurrence) {
    Gap own = occurrence.gap();
    Block.Item item = gap.next();
    if (own != null || item == null) {
      return own != null && own.isSame(gap);
    }
    Place place = occurrence.place();
    return item.start() <= place.start()
        && place.end() <= item.end()
        && item.blocks().stream()
            .noneMatch(b -> b.open() <= place.start() && place.start() < b.close());
  }

  /** Those that touch what the last rule has matched or made. */
  List<Occurrence> near(Place range, boolean inBody) {
    if (insertsStatements) {
      return inBody ? at(range.at(Place.Kind.GAP, range.end())) : List.of();
    }
    boolean elsewhere = kind == Fragment.Kind.STATEMENTS && !inBody;
    return select(
        around(range),
        o -> !elsewhere && o.place().start() < range.end() && range.start() < o.place().end());
  }

  /** Those that contain the goal, the smallest first; a clause must be the one that fails. */
  List<Occurrence> atGoal(Pass pass) {
    if (insertsStatements) {
      Gap gap = pass.gap(draft);
      return gap == null ? List.of() : List.of(insertion(gap, Place.Kind.GAP));
    }
    List<Place> places = pass.places(draft);
    List<Occurrence> there = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      boolean reported = i == 0;
      there.addAll(
          select(
              around(place), o -> (reported || !o.match().clauses().isEmpty()) && holds(o, place)));
    }
    there.sort(SMALLEST_FIRST);
    return there;
  }

  private static boolean holds(Occurrence occurrence, Place place) {
    int offset = place.start();
    List<Node> clauses = occurrence.match().clauses();
    if (clauses.isEmpty() || occurrence.gap() != null) {
      return occurrence.place().start() <= offset && offset < occurrence.place().end();
    }
    return clauses.stream()
        .anyMatch(clause -> clause.span().start() <= offset && offset < clause.span().end());
  }

  private List<Occurrence> around(Place place) {
    Routine routine = place.routine();
    return routine == null ? List.of() : in(routine);
  }

  private static List<Occurrence> select(List<Occurrence> occurrences, Predicate<Occurrence> test) {
    return occurrences.stream().filter(test).collect(Collectors.toCollection(ArrayList::new));
  }

  private Occurrence insertion(Gap gap, Place.Kind how) {
    Place.Kind placeKind =
        how == Place.Kind.COMMENT || how == Place.Kind.MISSING_ELSE ? how : Place.Kind.GAP;
    return new Occurrence(
        gap.block().routine(),
        known,
        List.of(),
        gap,
        gap.block().node(),
        Place.at(draft, gap.block().routine().file(), placeKind, gap.offset()));
  }

  private List<Occurrence> search(Routine routine) {
    // One for each member, so that its limit does not depend on the size of the program.
    Matcher matcher = new Matcher(pattern);
    List<Occurrence> all =
        switch (kind) {
          case STATEMENTS -> statements(matcher, routine);
          case CLAUSES -> clauses(matcher, routine);
          case MEMBERS -> member(matcher, routine);
          case EXPRESSION -> expressions(matcher, routine);
        };
    all.sort(Comparator.comparingInt(o -> o.place().start()));
    return all;
  }

  private List<Occurrence> statements(Matcher matcher, Routine routine) {
    List<Occurrence> all = new ArrayList<>();
    for (Block block : routine.blocks()) {
      List<Node> nodes = block.nodes();
      for (int i = 0; i <= block.last().index(); i++) {
        if (insertsStatements) {
          all.add(insertion(block.before(i), Place.Kind.GAP));
          continue;
        }
        for (Matcher.Run run : matcher.prefixes(nodes.subList(i, block.last().index()), known)) {
          Gap gap = block.before(i);
          int end = run.length() == 0 ? gap.offset() : block.after(i + run.length() - 1).offset();
          Place place = new Place(draft, routine.file(), Place.Kind.RANGE, gap.offset(), end);
          all.add(
              new Occurrence(
                  routine,
                  run.match(),
                  nodes.subList(i, i + run.length()),
                  gap,
                  block.node(),
                  place));
        }
      }
    }
    return all;
  }

  private List<Occurrence> clauses(Matcher matcher, Routine routine) {
    List<Occurrence> all = new ArrayList<>();
    for (Node owner : Trees.all(routine.declaration())) {
      List<Spec> specs = Trees.specs(owner);
      boolean isLoop =
          owner instanceof Statement.While
              || owner instanceof Statement.For
              || owner instanceof Statement.WhileCase;
      if (specs == null
          || !(isLoop || owner instanceof Decl)
          || (pattern.nodes().isEmpty() && ofLoops != isLoop)) {
        continue;
      }
      for (Match match : matcher.clauses(specs, known)) {
        List<Node> matched = match.clauses();
        all.add(
            new Occurrence(
                routine,
                match,
                matched,
                null,
                owner,
                range(matched.size() == 1 ? matched.get(0) : owner)));
      }
    }
    return all;
  }

  private List<Occurrence> member(Matcher matcher, Routine routine) {
    if (pattern.nodes().size() > 1) {
      throw TacticException.meaning(pattern.span(), "a pattern can hold only one member");
    }
    Decl declaration = routine.declaration();
    List<Match> matches =
        pattern.nodes().isEmpty()
            ? List.of(known)
            : matcher.node(pattern.nodes().get(0), declaration, known);
    List<Occurrence> all = new ArrayList<>();
    for (Match match : matches) {
      // A variable that holds a member stands for that one, not for all with its name.
      Node name =
          pattern.nodes().isEmpty()
              ? null
              : pattern.nodes().get(0).children().stream()
                  .filter(Name.class::isInstance)
                  .findFirst()
                  .orElse(null);
      String variable = name == null ? null : pattern.variable(name);
      if (variable == null
          || !(match.values().get(variable) instanceof Code code)
          || code.member() == null
          || routine.name().equals(code.member())) {
        all.add(
            new Occurrence(
                routine, match, List.of(declaration), null, declaration, range(declaration)));
      }
    }
    return all;
  }

  private List<Occurrence> expressions(Matcher matcher, Routine routine) {
    List<Occurrence> all = new ArrayList<>();
    addExpressions(matcher, routine, routine.declaration(), null, all);
    return all;
  }

  private void addExpressions(
      Matcher matcher, Routine routine, Node node, @Nullable Node context, List<Occurrence> all) {
    boolean frames =
        node instanceof Statement
            || node instanceof Spec
            || (context == null && node instanceof Expression);
    Node owner = frames ? node : context;
    if (owner != null
        && node instanceof Expression expression
        && expression.stripped().getClass() == node.getClass()) {
      for (Match match : matcher.node(pattern.nodes().get(0), node, known)) {
        all.add(new Occurrence(routine, match, List.of(node), null, owner, range(node)));
      }
    }
    for (Node child : node.children()) {
      if (!(child instanceof Attr)) {
        addExpressions(matcher, routine, child, owner, all);
      }
    }
  }

  private Place range(Node node) {
    return new Place(
        draft,
        node.span().source().name(),
        Place.Kind.RANGE,
        node.span().start(),
        node.span().end());
  }
}
