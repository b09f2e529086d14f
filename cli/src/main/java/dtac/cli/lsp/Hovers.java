package dtac.cli.lsp;

import dtac.cli.lsp.text.Positions;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.mapping.MemberResult;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.names.Cursor;
import dtac.service.names.OutlineEntry;
import java.util.List;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** Shows what a name stands for: its declaration and, for a member, its verdict. */
record Hovers(Snapshot snapshot) {
  @Nullable Hover at(Position position) {
    Binding meant =
        snapshot.workspace().model().declarationOf(snapshot.source(), snapshot.offset(position));
    SourceFile tree = meant == null ? null : snapshot.tree(meant.declaration().source());
    Cursor declaration =
        meant == null || tree == null ? null : Cursor.at(tree, meant.declaration().centre());
    if (meant == null || declaration == null) {
      return null;
    }
    OutlineEntry symbol = OutlineEntry.declaring(declaration);
    String code = symbol != null ? symbol.header() : local(meant, declaration);
    String verdict = symbol == null ? "" : verdict(meant.declaration());
    String text =
        "```dafny\n"
            + code.replace("\r\n", "\n")
            + "\n```"
            + (verdict.isEmpty() ? "" : "\n\n" + verdict);
    return new Hover(new MarkupContent(MarkupKind.MARKDOWN, text), Positions.range(meant.use()));
  }

  /** A variable with its inferred type; anything else as it is written. */
  private String local(Binding meant, Cursor declaration) {
    Span name = meant.declaration();
    Type type =
        meant.kind() == Binding.Kind.VARIABLE || meant.kind() == Binding.Kind.DESTRUCTOR
            ? snapshot.workspace().model().typeOf(name.source(), name.centre())
            : null;
    if (type != null) {
      boolean ghost =
          declaration.parent() instanceof Parameter formal
              ? formal.has(Modifier.Kind.GHOST)
              : declaration.grandparent() instanceof Statement.Declare variables
                  && variables.ghost();
      return (ghost ? "ghost " : "") + declaration.name().text() + ": " + type;
    }
    Node node = declaration.parent();
    return node instanceof Statement.Labelled
        ? "label " + declaration.name().text()
        : node instanceof Decl.TypeDefinition ? declaration.name().text() : node.span().text();
  }

  /** Empty for what has nothing to verify here, such as a member of an included file. */
  private String verdict(Span name) {
    Workspace workspace = snapshot.workspace();
    if (!workspace.isResolved()) {
      return "Not verified: the program has errors.";
    }
    Program program = workspace.program();
    List<Id> ids =
        snapshot.members().stream()
            .filter(
                id ->
                    name.source().equals(snapshot.source())
                        && program.declaration(id).span().centre() == name.centre())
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
