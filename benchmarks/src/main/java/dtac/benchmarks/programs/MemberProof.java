package dtac.benchmarks.programs;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.tactics.code.Lines;
import dtac.tactics.edit.Splice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the proof of one member: the body of a lemma, and in any other body what only the verifier
 * reads. Its contract, its own measure and its ghost variables stay.
 */
public final class MemberProof {
  private final Hints hints;
  private final Source source;
  private final List<TextEdit> edits = new ArrayList<>();

  private MemberProof(Hints hints, Source source) {
    this.hints = hints;
    this.source = source;
  }

  /** The edits that take it out of a program that resolves; none if it has no proof of its own. */
  public static List<TextEdit> removal(Workspace version, Id member) {
    int number = version.contents().named(member.toString());
    if (number < 0) {
      return List.of();
    }
    Program program = version.program();
    Source source = version.contents().source(number);
    MemberProof proof = new MemberProof(Hints.of(program, member, source), source);
    Decl syntax = version.contents().syntax(number);
    if (syntax instanceof Decl.Function function) {
      Stream.<Node>concat(
              Stream.ofNullable(function.body()), Stream.ofNullable(function.byMethod()))
          .forEach(proof::takeFrom);
    } else if (syntax instanceof Decl.Method method && method.body() != null) {
      Statement.Block body = method.body();
      if (!(program.declaration(member) instanceof Member.Method typed
          && typed.kind() == Member.MethodKind.LEMMA)) {
        proof.takeFrom(body);
      } else if (!body.statements().isEmpty() && !assumes(body)) {
        proof.replace(
            body.span().start(),
            body.span().end(),
            "{" + proof.lineBreakBefore(body.span().end() - 1) + "}");
      }
    }
    return proof.edits.stream().map(proof::withBlanks).toList();
  }

  /** No search can make up for an assumption. */
  private static boolean assumes(Node node) {
    return node instanceof Statement.Assume
        || lacksBody(node)
        || node.children().stream().anyMatch(MemberProof::assumes);
  }

  private static boolean lacksBody(Node node) {
    return (node instanceof Statement.While loop && loop.body() == null)
        || (node instanceof Statement.For count && count.body() == null)
        || (node instanceof Statement.Forall all && all.body() == null);
  }

  private void takeFrom(Node node) {
    if (lacksBody(node)) {
      return;
    }
    for (Node child : node.children()) {
      Span span = child.span();
      if (node instanceof Statement.WithProof proved && child.equals(proved.proof())) {
        replace(span.start(), span.end(), "{ }");
      } else if (!isProof(child)) {
        takeFrom(child);
      } else if (child instanceof Spec || holdsFreeStatements(node)) {
        delete(span);
      } else if (child instanceof Statement) {
        // A label, a branch or a loop still needs a statement.
        replace(span.start(), span.end(), "{ }");
      } else {
        takeFrom(child);
      }
    }
  }

  private static boolean holdsFreeStatements(Node node) {
    return node instanceof Statement.Block
        || node instanceof Statement.Case
        || node instanceof Statement.Alternative
        || node instanceof Expression.WithStatement;
  }

  /** A hint, or a compound statement that has nothing in it but hints and their ghost variables. */
  private boolean isProof(Node node) {
    if (hints.kindOf(node) != null
        || (node instanceof Statement.Forall all && all.body() != null && !all.specs().isEmpty())) {
      return !assumes(node);
    }
    boolean isCompound =
        holdsFreeStatements(node)
            || node instanceof Statement.If
            || node instanceof Statement.IfCase
            || node instanceof Statement.Match
            || node instanceof Statement.Forall;
    if (!isCompound || node instanceof Expression) {
      return false;
    }
    List<Node> parts =
        node.children().stream()
            .filter(MemberProof::isBranch)
            .filter(part -> !isIdle(part))
            .toList();
    return !parts.isEmpty() && parts.stream().allMatch(this::isProof);
  }

  private static boolean isBranch(Node node) {
    return node instanceof Statement
        || node instanceof Statement.Case
        || node instanceof Statement.Alternative;
  }

  private static boolean isIdle(Node branch) {
    return (branch instanceof Statement.Declare local && local.ghost())
        || (holdsFreeStatements(branch)
            && branch.children().stream().noneMatch(MemberProof::isBranch));
  }

  /** The line break and the blanks before an offset; a blank if other text is on its line. */
  private String lineBreakBefore(int offset) {
    String text = source.text();
    int start = Lines.backOverBlanks(text, offset);
    if (start != Lines.start(text, offset)) {
      return " ";
    }
    return text.substring(start - (text.startsWith("\r\n", start - 2) ? 2 : 1), offset);
  }

  private void replace(int start, int end, String text) {
    edits.add(new TextEdit(source, start, end, text));
  }

  /** Neighbours on a line go as one, so that they can take the line along. */
  private void delete(Span span) {
    TextEdit last = edits.isEmpty() ? null : edits.get(edits.size() - 1);
    boolean joins =
        last != null
            && last.text().isEmpty()
            && Lines.skipBlanks(source.text(), last.end()) == span.start();
    replace(joins ? edits.remove(edits.size() - 1).start() : span.start(), span.end(), "");
  }

  private TextEdit withBlanks(TextEdit edit) {
    if (!edit.text().isEmpty()) {
      return edit;
    }
    Splice gap = Splice.delete(source.text(), edit.start(), edit.end());
    return new TextEdit(source, gap.start(), gap.end(), "");
  }
}
