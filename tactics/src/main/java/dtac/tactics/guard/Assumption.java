package dtac.tactics.guard;

import dtac.tactics.guard.Shape.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Something inside a declaration that the verifier takes on trust, with what gives it its meaning.
 *
 * @param setting the declaration without other proof: its compiled code, the statements around the
 *     assumption, and the ghost code that sets what it reads or decides whether it is reached
 * @param before the proof steps that come before it in the text
 * @param after those that come after it
 */
record Assumption(Shape node, Shape setting, List<Shape> before, List<Shape> after) {

  static List<Assumption> in(Anatomy anatomy) {
    Shape whole = anatomy.whole();
    List<Shape> nodes = whole.nodes();
    List<Assumption> found = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Shape node = nodes.get(i);
      if (node.trusted()) {
        List<Shape> before = steps(nodes.subList(0, i));
        List<Shape> after = steps(nodes.subList(i + 1, nodes.size()));
        found.add(new Assumption(node, setting(whole, node), before, after));
      }
    }
    return found;
  }

  /** Whether it says nothing of the program's state, but only excuses it from ending. */
  boolean isDivergence() {
    return node.children().isEmpty();
  }

  /** Whether it is an earlier assumption, in the same place. */
  boolean isStill(Assumption earlier) {
    if (!setting.key().equals(earlier.setting.key())) {
      return false;
    }
    return isDivergence()
        || after.stream()
            .noneMatch(
                step ->
                    count(step, after) > count(step, earlier.after)
                        && count(step, before) < count(step, earlier.before));
  }

  private static long count(Shape step, List<Shape> steps) {
    List<Shape.Token> key = step.key();
    return steps.stream().filter(other -> other.key().equals(key)).count();
  }

  private static List<Shape> steps(List<Shape> nodes) {
    Set<String> labels = Set.of("assert", "calc", "call");
    return nodes.stream()
        .filter(n -> n.role() == Role.PROOF && labels.contains(n.label()))
        .toList();
  }

  private static Shape setting(Shape whole, Shape assumption) {
    Set<Shape> path = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Shape> tooLate = Collections.newSetFromMap(new IdentityHashMap<>());
    trace(whole, assumption, false, path, tooLate);
    Set<Shape> bounds = bounds(path, assumption);
    Set<Object> read = new HashSet<>();
    if (!assumption.children().isEmpty()) {
      read.addAll(List.of(Shape.Effect.values()));
    }
    while (true) {
      Shape setting =
          whole.keeping(
              node ->
                  path.contains(node)
                      || bounds.contains(node)
                      || (!tooLate.contains(node) && matters(node, read)));
      if (!read.addAll(setting.variablesAndLabels())) {
        return setting;
      }
    }
  }

  /**
   * The proof that decides how much is assumed and how far that is known: all that is within the
   * assumption, and what each scope around it lets out.
   */
  private static Set<Shape> bounds(Set<Shape> path, Shape assumption) {
    Set<Shape> bounds = Collections.newSetFromMap(new IdentityHashMap<>());
    bounds.addAll(assumption.nodes());
    for (Shape around : path) {
      if (!assumption.children().isEmpty()
          && around.children().stream().anyMatch(part -> part.label().equals(Shape.END_OF_SCOPE))) {
        around.children().stream()
            .filter(part -> !path.contains(part))
            .forEach(part -> bounds.addAll(part.nodes()));
      }
    }
    return bounds;
  }

  private static boolean matters(Shape node, Set<Object> read) {
    return node.role() == Role.CODE
        || node.label().equals(Shape.DETAIL)
        || (node.role() == Role.GHOST
            && node.withoutProof()
                .contains(n -> n.label().equals(Shape.SETS) && read.contains(n.value())));
  }

  /** Finds the nodes that hold the assumption, and the ghost code that cannot run before it. */
  private static boolean trace(
      Shape node, Shape assumption, boolean repeated, Set<Shape> path, Set<Shape> tooLate) {
    boolean found = path.isEmpty() && node.trusted() && node.equals(assumption);
    boolean inLoop = repeated || node.label().equals("loop");
    boolean inOrder = node.label().equals(Shape.GROUP) || node.label().equals("body");
    for (Shape child : node.children()) {
      if (!found) {
        found = trace(child, assumption, inLoop, path, tooLate);
      } else if (inOrder && !inLoop) {
        child.nodes().stream().filter(n -> n.role() != Role.CODE).forEach(tooLate::add);
      }
    }
    if (found) {
      path.add(node);
    }
    return found;
  }
}
