package dtac.tactics.code;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.tactics.language.Fragment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text in which ranges are replaced by code, with only the parentheses that are needed. */
public final class Patchwork {
  private record Patch(int start, int end, String text, boolean mayNeedParentheses) {}

  private final Span span;
  private final List<Patch> patches = new ArrayList<>();

  public Patchwork(Span span) {
    this.span = span;
  }

  /** The expression made by putting operands in the place of each {@code $} of a text. */
  public static Expression compose(String form, List<? extends Node> operands) {
    Patchwork patchwork = new Patchwork(new Span(new Source("code", form), 0, form.length(), 0));
    int at = -1;
    for (Node operand : operands) {
      at = form.indexOf('$', at + 1);
      patchwork.putOperand(at, at + 1, operand);
    }
    return Trees.expression(patchwork.text(Fragment.Kind.EXPRESSION));
  }

  public void put(int start, int end, String text) {
    patches.add(new Patch(start, end, text, false));
  }

  /** Replaces a range at which an expression stands. */
  public void putOperand(int start, int end, Node operand) {
    patches.add(new Patch(start, end, Trees.use(operand), isCompound(operand)));
  }

  boolean isUnchanged() {
    return patches.isEmpty();
  }

  private static boolean isCompound(Node node) {
    return node instanceof Expression
        && !(node instanceof Expression.Identifier
            || node instanceof Expression.Dot
            || node instanceof Expression.Call
            || node instanceof Expression.Index
            || node instanceof Expression.This
            || node instanceof Expression.Null
            || node instanceof Expression.Star
            || node instanceof Expression.BoolLiteral);
  }

  /** The result. A pair of parentheses is left out if the parser finds the same tree without it. */
  public String text(Fragment.Kind kind) {
    patches.sort(Comparator.comparingInt(Patch::start).thenComparingInt(Patch::end));
    BitSet wrapped = new BitSet();
    for (int i = 0; i < patches.size(); i++) {
      wrapped.set(i, patches.get(i).mayNeedParentheses);
    }
    String bare = render(new BitSet());
    Object meaning = wrapped.isEmpty() ? null : meaning(render(wrapped), kind);
    if (meaning == null || meaning.equals(meaning(bare, kind))) {
      return bare;
    }
    for (int patch : wrapped.stream().toArray()) {
      wrapped.clear(patch);
      if (!meaning.equals(meaning(render(wrapped), kind))) {
        wrapped.set(patch);
      }
    }
    return render(wrapped);
  }

  private static @Nullable Object meaning(String text, Fragment.Kind kind) {
    List<? extends Node> nodes = Trees.parse(text, kind);
    return nodes == null ? null : nodes.stream().map(Trees::key).toList();
  }

  private String render(BitSet wrapped) {
    String all = span.source().text();
    StringBuilder result = new StringBuilder();
    int done = span.start();
    for (int i = 0; i < patches.size(); i++) {
      Patch patch = patches.get(i);
      String text = Lines.indent(patch.text, Lines.indentAt(all, patch.start));
      result.append(all, done, Math.max(done, patch.start));
      result.append(wrapped.get(i) ? "(" + text + ")" : text);
      done = patch.end;
    }
    result.append(all, done, span.end());
    return Lines.dedent(result.toString(), Lines.indentAt(all, span.start()));
  }
}
