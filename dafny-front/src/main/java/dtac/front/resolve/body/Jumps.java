package dtac.front.resolve.body;

import dtac.front.resolve.symbols.Bindings;
import dtac.front.source.Problems;
import dtac.front.syntax.Name;
import dtac.front.syntax.Statement;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loops and labelled statements around a statement, which a jump can name. */
public final class Jumps {
  /** A loop has no label; a label on a loop also knows that loop's id, or else has -1. */
  private record Enclosing(@Nullable Name label, int id, int loop) {}

  private final Problems problems;
  private final Bindings bindings;
  private final List<Enclosing> enclosing = new ArrayList<>();
  private int ids;

  Jumps(Problems problems, Bindings bindings) {
    this.bindings = bindings;
    this.problems = problems;
  }

  public int enterLoop() {
    enclosing.add(new Enclosing(null, ids, ids));
    return ids++;
  }

  public int enterLabel(Statement.Labelled s) {
    // Ids are given in order, so a loop under several labels has the id after the last of them.
    int loop = ids + 1;
    Statement inner = s.statement();
    for (; inner instanceof Statement.Labelled labelled; loop++) {
      inner = labelled.statement();
    }
    boolean isLoop =
        inner instanceof Statement.While
            || inner instanceof Statement.WhileCase
            || inner instanceof Statement.For;
    bindings.label(s.label().span(), s.label().text(), s.label().span());
    enclosing.add(new Enclosing(s.label(), ids, isLoop ? loop : -1));
    return ids++;
  }

  public void leave() {
    enclosing.remove(enclosing.size() - 1);
  }

  public Stmt resolve(Statement.Jump s) {
    String word = s.continues() ? "continue" : "break";
    int wanted = s.breaks() + (s.continues() ? 1 : 0);
    int loops = 0;
    for (int i = enclosing.size() - 1; i >= 0; i--) {
      Enclosing target = enclosing.get(i);
      boolean found =
          s.label() == null
              ? target.label == null && ++loops == wanted
              : target.label != null && s.label().text().equals(target.label.text());
      if (found && s.label() != null && target.label != null) {
        bindings.label(s.label().span(), s.label().text(), target.label.span());
        if (s.continues() && target.loop < 0) {
          throw problems.reject(
              s.span(), "continue label must designate a loop: " + target.label.text());
        }
      }
      if (found) {
        return new Stmt.Jump(s.span(), s.continues() ? target.loop : target.id, s.continues());
      }
    }
    if (s.label() != null) {
      throw problems.reject(
          s.label().span(), word + " label is undefined or not in scope: " + s.label().text());
    }
    throw problems.reject(
        s.span(),
        loops == 0
            ? "a non-labeled '" + word + "' statement is allowed only in loops"
            : "this jump is allowed only in contexts with %d enclosing loops, but the current context only has %d"
                .formatted(wanted, loops));
  }
}
