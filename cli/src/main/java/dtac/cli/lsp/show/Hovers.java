package dtac.cli.lsp.show;

import dtac.cli.lsp.open.Documents;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.text.Positions;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Statement;
import dtac.front.typed.Type;
import dtac.mapping.Workspace;
import dtac.service.editing.FileMember;
import dtac.service.names.Cursor;
import dtac.service.names.OutlineEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/**
 * Shows what a name stands for, the goals that are open on its line, or else what is known there.
 */
public record Hovers(Snapshot snapshot, Documents documents) {
  private static final int MOST_GOALS = 3;

  public @Nullable Hover at(Position position) {
    int offset = snapshot.offset(position);
    Binding meant = snapshot.workspace().model().declarationOf(snapshot.source(), offset);
    List<String> parts = new ArrayList<>(meant == null ? List.of() : declaration(meant));
    CursorState.goalsAt(snapshot, documents, position).stream()
        .limit(MOST_GOALS)
        .forEach(goal -> parts.add(StateMarkdown.of(goal)));
    if (parts.isEmpty() && meant == null) {
      Stream.ofNullable(CursorState.at(snapshot, documents, position).context())
          .forEach(known -> parts.add(StateMarkdown.of(known)));
    }
    parts.removeIf(String::isEmpty);
    if (parts.isEmpty()) {
      return null;
    }
    MarkupContent text = new MarkupContent(MarkupKind.MARKDOWN, String.join("\n\n", parts));
    return meant == null ? new Hover(text) : new Hover(text, Positions.range(meant.use()));
  }

  /** Its text and, for a member, its verdict. */
  private List<String> declaration(Binding meant) {
    Node tree = treeAround(meant.declaration());
    Cursor declaration = tree == null ? null : Cursor.at(tree, meant.declaration().centre());
    if (declaration == null) {
      return List.of();
    }
    OutlineEntry symbol = OutlineEntry.declaring(declaration);
    return symbol == null
        ? List.of(StateMarkdown.block(local(meant, declaration)))
        : List.of(StateMarkdown.block(symbol.header()), verdict(meant.declaration()));
  }

  /** A routine is enough, which saves parsing an edited file again. */
  private @Nullable Node treeAround(Span name) {
    Workspace workspace = snapshot.workspace();
    int routine = workspace.isParsed() ? workspace.contents().at(name.source(), name.centre()) : -1;
    return routine < 0 ? snapshot.tree(name.source()) : workspace.contents().syntax(routine);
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
    if (!snapshot.workspace().isResolved()) {
      return "Not verified: the program has errors.";
    }
    FileMember member =
        name.source().equals(snapshot.source()) ? snapshot.memberAt(name.centre()) : null;
    return member == null
            || member.span().centre() != name.centre()
            || (member.ids().isEmpty() && !member.isRoutine())
        ? ""
        : member.summary();
  }
}
