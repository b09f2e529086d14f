package dtac.tactics.edit;

import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Patchwork;
import dtac.tactics.code.TacticValue;
import dtac.tactics.code.Template;
import dtac.tactics.code.Trees;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.TacticException;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a match and a template into splices. What pattern and template share is left untouched. */
public final class Rewriter {
  private final Fragment pattern;
  private final Fragment replacement;
  private final Occurrence occurrence;
  private final Template template;
  private final Layout layout;
  private final List<Splice> splices = new ArrayList<>();

  private Rewriter(
      Fragment pattern,
      Fragment replacement,
      Occurrence occurrence,
      Function<String, TacticValue> values) {
    this.pattern = pattern;
    this.replacement = replacement;
    this.occurrence = occurrence;
    this.template = new Template(replacement, values, this::ellipsis);
    this.layout = new Layout(occurrence.routine());
  }

  public static List<Splice> splices(
      Fragment pattern,
      Fragment template,
      Occurrence occurrence,
      Function<String, TacticValue> values) {
    Rewriter rewriter = new Rewriter(pattern, template, occurrence, values);
    rewriter.rewrite();
    return rewriter.splices;
  }

  /** What a rule changes: the kind of its pattern or, if that is empty, of its template. */
  public static Fragment.Kind kind(Fragment pattern, @Nullable Fragment template) {
    return pattern.nodes().isEmpty()
            && template != null
            && template.kind() != Fragment.Kind.EXPRESSION
        ? template.kind()
        : pattern.kind();
  }

  private void rewrite() {
    Fragment.Kind kind = kind(pattern, replacement);
    boolean deletes = replacement.nodes().isEmpty() && kind != Fragment.Kind.EXPRESSION;
    if (replacement.kind() != kind && !deletes) {
      throw TacticException.meaning(
          replacement.span(),
          "both sides of a rule must be statements, clauses, members or expressions");
    }
    Gap gap = occurrence.gap();
    if (kind == Fragment.Kind.EXPRESSION) {
      expression(occurrence.nodes().get(0), replacement.nodes().get(0), occurrence.owner());
    } else if (kind == Fragment.Kind.CLAUSES) {
      clauses(occurrence.owner(), pattern.nodes(), replacement.nodes());
    } else if (kind == Fragment.Kind.MEMBERS) {
      members();
    } else if (gap == null) {
      throw new Inapplicable("statements can only go into a body");
    } else {
      statements(pattern.nodes(), replacement.nodes(), 0, gap);
    }
  }

  /**
   * The n-th ellipsis of a form in the template stands for what the n-th in the pattern matched.
   */
  private List<Node> ellipsis(Node hole) {
    int index = ellipses(replacement, hole).indexOf(hole);
    List<Node> candidates = ellipses(pattern, hole);
    if (index >= candidates.size()) {
      throw TacticException.meaning(
          replacement.span(), "a ... on the right of a rule has no partner on the left");
    }
    return occurrence.match().targets(candidates.get(index));
  }

  private static List<Node> ellipses(Fragment fragment, Node like) {
    List<Node> holes = new ArrayList<>();
    fragment.nodes().forEach(node -> holes.addAll(fragment.holes(node)));
    return holes.stream()
        .filter(hole -> Words.isEllipsis(hole) && hole.getClass() == like.getClass())
        .toList();
  }

  /** Code that has only moved keeps its own text. */
  private String code(Node node) {
    if (!Words.isEllipsis(node)) {
      for (Node old : pattern.nodes()) {
        List<Node> matched = occurrence.match().targets(old);
        if (matched.size() == 1
            && Trees.key(old).equals(Trees.key(node))
            && !(node instanceof Expression)) {
          return Trees.text(matched.get(0).span());
        }
      }
    }
    return template.text(node, layout.unit());
  }

  /** The parser decides on parentheses, by reading the new expression within its statement. */
  private void expression(Node old, Node wanted, Node context) {
    Span around = context.span();
    Patchwork patchwork = new Patchwork(around);
    patchwork.putOperand(old.span().start(), old.span().end(), Trees.expression(code(wanted)));
    Fragment.Kind kind =
        context instanceof Statement
            ? Fragment.Kind.STATEMENTS
            : context instanceof Spec ? Fragment.Kind.CLAUSES : Fragment.Kind.EXPRESSION;
    Splice whole = layout.replace(around, patchwork.text(kind));
    String before = around.text();
    String after = whole.text();
    int shortest = Math.min(before.length(), after.length());
    int head = 0;
    while (head < shortest && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shortest
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    splices.add(
        Splice.replace(
            around.start() + head,
            around.end() - tail,
            after.substring(head, after.length() - tail)));
  }

  /** Rewrites the statements from a gap on. The template's statements start at the given offset. */
  private void statements(List<Node> before, List<Node> after, int templateStart, Gap start) {
    int[] partners = Alignment.of(before, after);
    int index = start.index();
    int used = 0;
    int read = templateStart;
    List<String> added = new ArrayList<>();
    for (int i = 0; i <= after.size(); i++) {
      addMarks(read, added);
      if (i < after.size() && partners[i] < 0) {
        String code = code(after.get(i));
        if (!code.isEmpty()) {
          added.add(code);
        }
      } else {
        int partner = i < after.size() ? partners[i] : before.size();
        List<Node> removed = new ArrayList<>();
        before
            .subList(used, partner)
            .forEach(node -> removed.addAll(occurrence.match().targets(node)));
        exchange(removed, added, index == start.index() ? start : start.block().after(index - 1));
        added.clear();
        index += removed.size();
        if (i < after.size()) {
          index += occurrence.match().targets(before.get(partner)).size();
          inside(before.get(partner), after.get(i));
          used = partner + 1;
        }
      }
      read = i < after.size() ? after.get(i).span().end() : read;
    }
  }

  /** Adds the marks that stand in the template from an offset up to its next token. */
  private void addMarks(int from, List<String> added) {
    String text = replacement.source().text();
    for (Words.Comment comment : Words.comments(text, from, Words.nextCode(text, from))) {
      String name = comment.mark();
      if (name != null) {
        added.add(Template.mark(name));
      }
    }
  }

  private void exchange(List<Node> removed, List<String> added, Gap gap) {
    StringBuilder joined = new StringBuilder();
    boolean hasCode = false;
    for (String piece : added) {
      boolean isMark = piece.startsWith(Template.MARK_START);
      joined.append(hasCode && !isMark ? "\n" : "").append(piece);
      hasCode |= !isMark;
    }
    String code = joined.toString();
    for (int i = hasCode ? 1 : 0; i < removed.size(); i++) {
      splices.add(layout.delete(removed.get(i).span()));
    }
    Place place = occurrence.place();
    if (!hasCode) {
      if (!code.isEmpty()) {
        splices.add(
            Splice.insert(
                removed.isEmpty() ? gap.offset() : layout.delete(removed.get(0).span()).start(),
                code));
      }
    } else if (!removed.isEmpty()) {
      splices.add(layout.replace(removed.get(0).span(), code));
    } else if (place.kind() == Place.Kind.MISSING_ELSE) {
      splices.add(layout.insertElse(place.start(), code));
    } else {
      splices.add(layout.insertStatements(gap, place.kind() == Place.Kind.COMMENT, code));
    }
  }

  /** Rewrites the blocks and clauses of a node whose own text stays. */
  private void inside(Node before, Node after) {
    List<Node> targets = occurrence.match().targets(before);
    if (targets.size() != 1 || before instanceof Expression || pattern.variable(before) != null) {
      return;
    }
    Node target =
        before instanceof Statement.Labelled ? targets.get(0) : Trees.unlabelled(targets.get(0));
    List<Spec> specs = Trees.specs(before);
    if (specs != null) {
      clauses(target, List.copyOf(specs), List.copyOf(Objects.requireNonNull(Trees.specs(after))));
    }
    if (Alignment.isList(before)) {
      Block block =
          occurrence.routine().blocks().stream()
              .filter(b -> b.node().span().equals(target.span()))
              .findFirst()
              .orElseThrow();
      int open =
          after instanceof Statement.Block
              ? after.span().start() + 1
              : replacement.source().text().indexOf("=>", after.span().start()) + 2;
      statements(statementsIn(before), statementsIn(after), open, block.before(0));
      return;
    }
    List<Node> oldParts = Alignment.holders(before);
    List<Node> newParts = Alignment.holders(after);
    if (oldParts.size() != newParts.size()) {
      throw TacticException.meaning(
          replacement.span(), "both sides of a rule must have a body, or neither");
    }
    for (int i = 0; i < oldParts.size(); i++) {
      if (oldParts.get(i) instanceof Decl.FunctionBody old
          && newParts.get(i) instanceof Decl.FunctionBody wanted) {
        if (!Trees.key(old).equals(Trees.key(wanted))) {
          Node value = occurrence.match().targets(old.value()).get(0);
          expression(value, wanted.value(), value);
        }
      } else {
        inside(oldParts.get(i), newParts.get(i));
      }
    }
  }

  private static List<Node> statementsIn(Node list) {
    return list.children().stream().filter(Statement.class::isInstance).toList();
  }

  private void clauses(Node owner, List<Node> before, List<Node> after) {
    List<Spec> present = Objects.requireNonNull(Trees.specs(owner));
    List<Node> removed = new ArrayList<>(before);
    removed.removeIf(Words::isEllipsis);
    List<Node> kept = new ArrayList<>();
    List<Spec> added = new ArrayList<>();
    for (Node clause : after) {
      int same = removed.stream().map(Trees::key).toList().indexOf(Trees.key(clause));
      if (same >= 0) {
        kept.addAll(occurrence.match().targets(removed.remove(same)));
      } else if (!Words.isEllipsis(clause)) {
        added.add((Spec) clause);
      }
    }
    boolean trailing =
        after.size() > 1
            && Words.isEllipsis(after.get(0))
            && after.stream().filter(Words::isEllipsis).count() == 1;
    for (Node clause : removed) {
      Spec old = (Spec) occurrence.match().targets(clause).get(0);
      List<Spec> heirs = added.stream().filter(spec -> spec.kind() == old.kind()).toList();
      added.removeAll(heirs);
      splices.add(
          heirs.isEmpty()
              ? layout.delete(old.span())
              : layout.replace(
                  old.span(), heirs.stream().map(this::code).collect(Collectors.joining("\n"))));
    }
    Map<Integer, String> byIndex = new TreeMap<>();
    for (Spec clause : added) {
      String code = code(clause);
      int index =
          Math.min(
              trailing ? present.size() : indexFor(clause.kind(), present, kept),
              firstThatNeeds(code, present));
      byIndex.merge(index, code, (first, second) -> first + "\n" + second);
    }
    byIndex.forEach(
        (index, code) -> splices.add(layout.insertClauses(owner, present, index, code)));
  }

  /** After the clauses of its own kind, which it may need in order to be well-formed. */
  private static int indexFor(Spec.Kind kind, List<Spec> present, List<Node> kept) {
    for (int i = present.size(); i > 0; i--) {
      boolean mentioned = kept.isEmpty() || kept.contains(present.get(i - 1));
      if (present.get(i - 1).kind() == kind && mentioned) {
        return i;
      }
    }
    return kind == Spec.Kind.REQUIRES || kind == Spec.Kind.INVARIANT ? 0 : present.size();
  }

  /** A clause that says that something is not null goes before those that dereference it. */
  private static int firstThatNeeds(String code, List<Spec> present) {
    Spec clause = (Spec) Trees.require(code, Fragment.Kind.CLAUSES).get(0);
    Set<Object> notNull = new HashSet<>();
    for (Expression conjunct : Trees.operands(clause.condition(), Operator.AND)) {
      if (conjunct instanceof Expression.Binary b
          && b.op() == Operator.NE
          && b.right() instanceof Expression.Null) {
        notNull.add(Trees.key(b.left()));
      }
    }
    int index = 0;
    while (index < present.size()
        && (present.get(index).kind() != clause.kind()
            || Trees.all(present.get(index)).stream()
                .noneMatch(
                    node ->
                        node instanceof Expression.Dot dot
                            && notNull.contains(Trees.key(dot.receiver()))))) {
      index++;
    }
    return index;
  }

  private void members() {
    Node before = pattern.nodes().isEmpty() ? null : pattern.nodes().get(0);
    List<String> created = new ArrayList<>();
    boolean kept = before == null;
    for (Node after : replacement.nodes()) {
      if (before == null || !heading(before, Name.class).equals(heading(after, Name.class))) {
        Draft draft = occurrence.place().draft();
        created.add(
            GhostKeyword.fit(
                template.text(after, layout.unit()),
                after,
                draft
                    .start()
                    .unplacedProgram()
                    .options(draft.idNear(occurrence.routine()).module())));
        continue;
      }
      if (before.getClass() != after.getClass()
          || !heading(before, Decl.Signature.class).equals(heading(after, Decl.Signature.class))
          || !heading(before, Modifier.class).equals(heading(after, Modifier.class))) {
        throw new Inapplicable("a rule cannot change the signature of a member");
      }
      attributes((Decl) before, (Decl) after);
      inside(before, after);
      kept = true;
    }
    if (!kept) {
      splices.add(layout.delete(occurrence.routine().span()));
    }
    if (!created.isEmpty()) {
      splices.add(
          layout.insertMembers(occurrence.place().draft().outline(), String.join("\n\n", created)));
    }
  }

  private void attributes(Decl before, Decl after) {
    for (Attr old : before.attributes()) {
      if (!heading(after, Attr.class).contains(Trees.key(old))) {
        splices.add(layout.delete(occurrence.match().targets(old).get(0).span()));
      }
    }
    for (Attr wanted : after.attributes()) {
      if (!heading(before, Attr.class).contains(Trees.key(wanted))) {
        splices.add(
            Splice.insert(occurrence.routine().span().centre(), template.text(wanted, "") + " "));
      }
    }
  }

  private static List<Object> heading(Node member, Class<? extends Node> part) {
    return member.children().stream().filter(part::isInstance).map(Trees::key).toList();
  }
}
