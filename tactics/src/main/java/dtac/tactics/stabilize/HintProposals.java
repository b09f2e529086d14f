package dtac.tactics.stabilize;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.cost.QuantifierSite;
import dtac.tactics.code.Lines;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.Splice;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Keeps what a hint brings from the parts of the proof that do not need it. */
final class HintProposals {
  private static final int MOST_ALONE = 6;
  private static final int MOST_DROPS = 8;

  /** Some statements, and the assertion that follows them. */
  private record Stretch(List<Block.Item> hints, Statement.Assert assertion) {
    int start() {
      return hints.get(0).start();
    }

    /** A lemma or a definition brings far more than an assertion does. */
    long weight() {
      return hints.stream()
          .mapToLong(hint -> hint.node() instanceof Statement.Assert ? 1 : 5)
          .sum();
    }
  }

  private final Workspace version;
  private final Routine routine;

  /** An offset inside each. */
  private final NavigableSet<Integer> lemmaCalls = new TreeSet<>();

  HintProposals(Workspace version, Id member, Routine routine) {
    this.version = version;
    this.routine = routine;
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        if (s instanceof Stmt.Reveal
            || (s instanceof Stmt.Call call
                && version.unplacedProgram().member(call.target().member())
                    instanceof Member.Method callee
                && callee.kind() == Member.MethodKind.LEMMA)) {
          lemmaCalls.add(s.span().centre());
        }
        super.stmt(s);
      }
    }.declaration(version.program().declaration(member));
  }

  /** Moves the hints before an assertion into its {@code by} block. */
  List<Proposal> isolations() {
    List<Stretch> nearest = stretches(false);
    List<Stretch> whole = stretches(true);
    List<Proposal> proposals = new ArrayList<>();
    for (List<Stretch> together : new LinkedHashSet<>(List.of(whole, nearest))) {
      if (together.size() > 1) {
        proposals.add(isolating(outermost(together)));
      }
    }
    Stream.concat(whole.stream(), nearest.stream())
        .distinct()
        .sorted(Comparator.comparingLong(Stretch::weight).reversed())
        .limit(MOST_ALONE)
        .forEachOrdered(stretch -> proposals.add(isolating(List.of(stretch))));
    return proposals;
  }

  /** Leaves out a lemma call or a {@code reveal}: what the proof does not need may mislead it. */
  List<Proposal> drops() {
    return routine.blocks().stream()
        .flatMap(block -> block.nodes().stream())
        .filter(
            node ->
                (node instanceof Statement.Call || node instanceof Statement.Reveal)
                    && isHint(node, false))
        .limit(MOST_DROPS)
        .map(Node::span)
        .map(this::dropping)
        .toList();
  }

  private Proposal dropping(Span hint) {
    Splice cut = Splice.delete(hint.source().text(), hint.start(), hint.end());
    return Proposal.of(
        new Remedy(Remedy.Kind.DROP, "drop " + QuantifierSite.quoted(hint)),
        !routine.isFunction(),
        version,
        List.of(new TextEdit(hint.source(), cut.start(), cut.end(), cut.text())));
  }

  /** With assertions among the hints, each stretch ends at the last assertion of a row of proof. */
  private List<Stretch> stretches(boolean withAssertions) {
    List<Stretch> found = new ArrayList<>();
    for (Block block : routine.blocks()) {
      List<Block.Item> items = block.items();
      for (int end = items.size() - 1; end > 0; end--) {
        if (items.get(end).node() instanceof Statement.Assert assertion
            && assertion.label() == null) {
          int start = end;
          while (start > 0 && isHint(items.get(start - 1).node(), withAssertions)) {
            start--;
          }
          if (start < end) {
            found.add(new Stretch(items.subList(start, end), assertion));
            end = start;
          }
        }
      }
    }
    return found;
  }

  private boolean isHint(Node node, boolean withAssertions) {
    if (node instanceof Statement.Assert assertion) {
      return withAssertions && assertion.label() == null;
    } else if (node instanceof Statement.Reveal reveal) {
      return !reveal.hides();
    } else if (node instanceof Statement.Forall forall) {
      return !forall.specs().isEmpty();
    }
    return node instanceof Statement.Calc
        || (node instanceof Statement.Call
            && !lemmaCalls.subSet(node.span().start(), node.span().end()).isEmpty());
  }

  private static List<Stretch> outermost(List<Stretch> stretches) {
    return stretches.stream()
        .filter(
            inner ->
                stretches.stream()
                    .noneMatch(
                        outer ->
                            outer.start() < inner.start()
                                && inner.start() < outer.assertion.span().end()))
        .toList();
  }

  private Proposal isolating(List<Stretch> stretches) {
    Stretch first = stretches.get(0);
    int hints = stretches.stream().mapToInt(stretch -> stretch.hints.size()).sum();
    String text =
        "move "
            + (hints == 1 ? "1 hint" : hints + " hints")
            + " into the by block of "
            + (stretches.size() == 1
                ? "assert " + Words.oneLine(first.assertion.condition().span().text())
                : stretches.size() + " assertions");
    return Proposal.of(
        new Remedy(Remedy.Kind.ISOLATE, text),
        !routine.isFunction(),
        version,
        stretches.stream().map(HintProposals::edit).toList());
  }

  /** The comments among the hints move with them. */
  private static TextEdit edit(Stretch stretch) {
    Span span = stretch.assertion.span();
    String text = span.source().text();
    String lineBreak = Lines.breakAt(text, span.start());
    String indent = Lines.indentAt(text, stretch.start());
    String hints = text.substring(stretch.start(), span.start()).stripTrailing();
    String inner =
        lineBreak
            + indent
            + "  "
            + Lines.indent(hints, "  ").replace("\r\n", "\n").replace("\n", lineBreak);
    Statement.Block proof = stretch.assertion.proof();
    String isolated =
        proof == null
            ? text.substring(span.start(), span.end() - 1)
                + " by {"
                + inner
                + lineBreak
                + indent
                + "}"
            : text.substring(span.start(), proof.span().start() + 1)
                + inner
                + onLaterLine(
                    text.substring(proof.span().start() + 1, span.end()), lineBreak + indent + " ");
    return new TextEdit(span.source(), stretch.start(), span.end(), isolated);
  }

  /** The hints before it may end in a comment. */
  private static String onLaterLine(String rest, String newLine) {
    return Lines.skipBlanks(rest, 0) == Lines.end(rest, 0) ? rest : newLine + rest;
  }
}
