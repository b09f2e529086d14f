package dtac.cli.lsp;

import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Variable;
import dtac.mapping.MemberResult;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import java.util.List;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** Shows what a name stands for: its declaration and, for a member, its verdict. */
record Hovers(Snapshot snapshot) {
  @Nullable Hover at(Position position) {
    Trees trees = new Trees(snapshot.workspace());
    Cursor use = trees.cursor(position);
    List<Name> found = use == null ? List.of() : new Definitions(snapshot.workspace()).of(use);
    Cursor declaration = found.size() == 1 ? trees.cursor(found.get(0).span()) : null;
    if (use == null || declaration == null) {
      return null;
    }
    Symbol symbol = Symbol.declaring(declaration);
    String code = symbol != null ? symbol.header() : local(declaration);
    String verdict = symbol == null ? "" : verdict(symbol);
    String text =
        "```dafny\n"
            + code.replace("\r\n", "\n")
            + "\n```"
            + (verdict.isEmpty() ? "" : "\n\n" + verdict);
    return new Hover(
        new MarkupContent(MarkupKind.MARKDOWN, text), Positions.range(use.name().span()));
  }

  /** A variable with its inferred type; anything else as it is written. */
  private String local(Cursor declaration) {
    Workspace workspace = snapshot.workspace();
    Uses.Use use = workspace.isResolved() ? Uses.of(workspace.program(), declaration.name()) : null;
    Variable variable = use == null ? null : use.variable();
    if (variable != null) {
      return (variable.ghost() ? "ghost " : "") + variable.name() + ": " + variable.type();
    }
    Node node = declaration.parent();
    return node instanceof Statement.Labelled
        ? "label " + declaration.name().text()
        : node instanceof Decl.TypeDefinition ? declaration.name().text() : node.span().text();
  }

  private static boolean declares(Symbol symbol, Span declaration) {
    Span name = symbol.name().span();
    return name.source().name().equals(declaration.source().name())
        && name.start() == declaration.centre();
  }

  /** Empty for what has nothing to verify here, such as a member of an included file. */
  private String verdict(Symbol symbol) {
    Workspace workspace = snapshot.workspace();
    if (!workspace.isResolved()) {
      return "Not verified: the program has errors.";
    }
    Program program = workspace.program();
    List<Id> ids =
        workspace.members().stream()
            .filter(id -> declares(symbol, program.declaration(id).span()))
            .toList();
    Verification verdicts = snapshot.verdicts();
    if (ids.isEmpty() || verdicts == null) {
      return ids.isEmpty() ? "" : "Being verified.";
    }
    List<MemberResult> results =
        verdicts.members().stream().filter(result -> ids.contains(result.id())).toList();
    if (results.stream().allMatch(MemberResult::isVerified)) {
      return results.stream().allMatch(result -> result.vcs().isEmpty())
          ? "Nothing to prove."
          : "Verified.";
    }
    long open = verdicts.goals().stream().filter(goal -> ids.contains(goal.member())).count();
    return open == 0
        ? "Not verified: dtac cannot judge it."
        : "Not verified: " + open + (open == 1 ? " open goal." : " open goals.");
  }
}
