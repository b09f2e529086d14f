package dtac.tactics.edit;

import dtac.front.source.Comments;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.tactics.code.Lines;
import dtac.tactics.code.Trees;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Makes the splices that add and remove code in one member, in the layout of the text around. */
final class Layout {
  private final Routine routine;
  private final String text;
  private final String lineBreak;

  Layout(Routine routine) {
    this.routine = routine;
    this.text = routine.span().source().text();
    this.lineBreak = Lines.breakAt(text, routine.span().start());
  }

  /** One level of indentation, as this member or else this file has it. */
  String unit() {
    String outer = Lines.indentAt(text, routine.span().start());
    List<Node> inner = new ArrayList<>();
    routine.bodies().forEach(body -> inner.addAll(body.nodes()));
    inner.addAll(Objects.requireNonNull(Trees.specs(routine.declaration())));
    for (Node node : inner) {
      String indent = Lines.indentAt(text, node.span().start());
      if (startsLine(node.span().start())
          && indent.length() > outer.length()
          && indent.startsWith(outer)) {
        return indent.substring(outer.length());
      }
    }
    return outer.contains("\t") ? "\t" : "  ";
  }

  Splice insertStatements(Gap gap, boolean afterComment, String code) {
    Block block = gap.block();
    int offset = gap.offset();
    int gapStart = block.after(gap.index() - 1).offset();
    int gapEnd = Words.nextCode(text, gapStart);
    String indent = indentOf(gap);
    int lineStart = Lines.start(text, offset);
    int lineEnd = endOfComments(offset);
    boolean firstOnLine = lineStart > gapStart;
    if (firstOnLine
        && (startsLine(offset) || (offset == gapEnd && !afterComment))
        && isOutsideComments(gapStart, lineStart)) {
      return new Splice(lineStart, lineStart, indent + lay(code, indent) + lineBreak, gapEnd);
    } else if (lineEnd >= 0) {
      return new Splice(lineEnd, lineEnd, lineBreak + indent + lay(code, indent), gapEnd);
    } else if (block.items().isEmpty() && block.node() instanceof Statement.Block) {
      String lines = lineBreak + indent + lay(code, indent) + lineBreak + outerIndent(block);
      return Splice.replace(Lines.backOverBlanks(text, block.close()), block.close(), lines);
    }
    int next = Lines.skipBlanks(text, offset);
    if (firstOnLine && gap.next() != null) {
      return Splice.replace(offset, next, " " + lay(code, indent) + lineBreak + indent);
    }
    boolean spaced =
        Character.isWhitespace(text.charAt(offset - 1)) || text.charAt(offset - 1) == '(';
    return new Splice(
        offset,
        offset,
        (spaced ? "" : " ") + inline(code, indent) + (next > offset ? "" : " "),
        gapEnd);
  }

  /** Gives the {@code if} that ends at an offset an else branch. */
  Splice insertElse(int offset, String code) {
    if (!startsLine(offset - 1)) {
      return Splice.insert(offset, " else { " + inline(code, Lines.indentAt(text, offset)) + " }");
    }
    String outer = Lines.indentAt(text, offset - 1);
    String indent = outer + unit();
    return Splice.insert(
        offset, " else {" + lineBreak + indent + lay(code, indent) + lineBreak + outer + "}");
  }

  Splice replace(Span span, String code) {
    String indent = Lines.indentAt(text, span.start());
    boolean ownLines = startsLine(span.start()) || Lines.end(text, span.start()) < span.end();
    return Splice.replace(
        span.start(), span.end(), ownLines ? lay(code, indent) : inline(code, indent));
  }

  Splice delete(Span span) {
    return Splice.delete(text, span.start(), span.end());
  }

  /** Puts clauses before that with this index, or after the last, of a member or statement. */
  Splice insertClauses(Node owner, List<Spec> clauses, int index, String code) {
    if (clauses.isEmpty()) {
      return firstClauses(owner, code);
    }
    Span neighbour = clauses.get(Math.max(0, index - 1)).span();
    String indent = Lines.indentAt(text, neighbour.start());
    if (index == 0) {
      String separator = startsLine(neighbour.start()) ? lineBreak + indent : " ";
      return Splice.insert(neighbour.start(), lay(code, indent) + separator);
    } else if (!startsLine(neighbour.start())) {
      return Splice.insert(neighbour.end(), " " + inline(code, indent));
    }
    return Splice.insert(
        Math.max(neighbour.end(), endOfComments(neighbour.end())),
        lineBreak + indent + lay(code, indent));
  }

  private Splice firstClauses(Node owner, String code) {
    int end = owner.span().start() + (owner instanceof Statement.WhileCase ? "while".length() : 0);
    for (Node child : owner.children()) {
      if (!(child instanceof Statement
          || child instanceof Decl.FunctionBody
          || child instanceof Statement.Alternative)) {
        end = Math.max(end, child.span().end());
      }
    }
    while (text.startsWith(")", Words.nextCode(text, end))) {
      end = Words.nextCode(text, end) + 1;
    }
    String outer = Lines.indentAt(text, owner.span().start());
    String lines = lineBreak + outer + unit() + lay(code, outer + unit());
    int lineEnd = endOfComments(end);
    return lineEnd >= 0
        ? Splice.insert(lineEnd, lines)
        : Splice.replace(end, Lines.skipBlanks(text, end), lines + lineBreak + outer);
  }

  /** Puts members after this one and after the generated ones that follow it. */
  Splice insertMembers(Routines outline, String code) {
    int end = routine.span().end();
    Source source = routine.span().source();
    for (Routine next = outline.at(source, Words.nextCode(text, end));
        next != null && next.has("generated") && next.span().start() >= end;
        next = outline.at(source, Words.nextCode(text, end))) {
      end = next.span().end();
    }
    String indent = Lines.indentAt(text, routine.span().start());
    return Splice.insert(
        Math.max(end, endOfComments(end)), lineBreak + lineBreak + indent + lay(code, indent));
  }

  private String indentOf(Gap gap) {
    List<Block.Item> items = gap.block().items();
    for (int distance = 0; distance <= items.size(); distance++) {
      for (int i : new int[] {gap.index() + distance, gap.index() - 1 - distance}) {
        if (0 <= i
            && i < items.size()
            && Lines.start(text, items.get(i).start()) > gap.block().after(i - 1).offset()) {
          return Lines.indentAt(text, items.get(i).start());
        }
      }
    }
    return outerIndent(gap.block()) + unit();
  }

  private String outerIndent(Block block) {
    Gap outside = block.outside();
    boolean ownLine =
        startsLine(block.open() - 1)
            || !(block.node() instanceof Statement.Block
                || block.node() instanceof Decl.FunctionBody);
    int owner = outside == null ? routine.span().start() : outside.offset();
    return Lines.indentAt(text, ownLine ? block.open() - 1 : owner);
  }

  private boolean startsLine(int offset) {
    return Lines.backOverBlanks(text, offset) == Lines.start(text, offset);
  }

  private boolean isOutsideComments(int from, int offset) {
    return Words.comments(text, from, offset).stream().allMatch(comment -> comment.end() <= offset);
  }

  /** The end of the line, if only comments follow on it; otherwise -1. */
  private int endOfComments(int offset) {
    int at = Lines.skipBlanks(text, offset);
    while (Comments.end(text, at) > at) {
      at = Lines.skipBlanks(text, Comments.end(text, at));
    }
    return at == text.length() || Lines.isBreak(text.charAt(at)) ? at : -1;
  }

  private String lay(String code, String indent) {
    return code.contains("@\"") ? code : Lines.indent(code, indent).replace("\n", lineBreak);
  }

  private String inline(String code, String indent) {
    return code.contains("//") || code.contains("@\"") ? lay(code, indent) : Words.oneLine(code);
  }
}
