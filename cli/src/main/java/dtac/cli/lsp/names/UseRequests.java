package dtac.cli.lsp.names;

import dtac.cli.lsp.text.Positions;
import dtac.cli.lsp.wire.Refusals;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.service.names.NameIndex;
import dtac.service.names.ProgramMender;
import dtac.service.names.RenameRefusal;
import dtac.service.names.Renaming;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/**
 * The requests that follow a name to its other places. A file may be part of several open programs,
 * and references and rename look in each.
 *
 * @param versioned whether the editor can refuse an edit to a text that has changed
 */
record UseRequests(Editor editor, ProgramMender mender, boolean versioned) {
  /** For an {@code include}, the top of its file. */
  CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
      DefinitionParams params) {
    return editor.request(
        params.getTextDocument(),
        file -> {
          int offset = Positions.offset(file.source(), params.getPosition());
          Span declaration = index(file).definition(file.source(), offset);
          Source included = declaration == null ? file.includedAt(offset) : null;
          return Either.forLeft(
              Stream.ofNullable(included == null ? declaration : new Span(included, 0, 0, 0))
                  .map(editor::location)
                  .toList());
        });
  }

  CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclarations =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return editor.request(
        params.getTextDocument(),
        file -> {
          Span declaration =
              index(file)
                  .definition(file.source(), Positions.offset(file.source(), params.getPosition()));
          Set<Location> found = new LinkedHashSet<>();
          if (declaration != null) {
            copiesOf(declaration.source(), file)
                .forEach(
                    (reader, source) ->
                        index(reader).references(source, declaration.start(), false).stream()
                            .filter(each -> withDeclarations || !each.declares())
                            .forEach(each -> found.add(editor.location(each.span()))));
          }
          return List.copyOf(found);
        });
  }

  CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return editor.request(
        params.getTextDocument(),
        file ->
            index(file)
                .references(
                    file.source(), Positions.offset(file.source(), params.getPosition()), true)
                .stream()
                .map(each -> new DocumentHighlight(Positions.range(each.span())))
                .toList());
  }

  CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return editor.request(
        params.getTextDocument(),
        file ->
            unlessRefused(
                () ->
                    Either3.forFirst(
                        Positions.range(renaming(file, params.getPosition()).span()))));
  }

  CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return editor.request(
        params.getTextDocument(),
        file -> unlessRefused(() -> rename(file, params.getPosition(), params.getNewName())));
  }

  private WorkspaceEdit rename(OpenFile file, Position position, String name) {
    Renaming own = renaming(file, position);
    Map<String, Set<TextEdit>> edits = new LinkedHashMap<>();
    Map<String, Source> texts = new HashMap<>();
    copiesOf(own.declaration().source(), file)
        .forEach(
            (reader, source) -> {
              if (Renaming.isLibrary(reader.plan(), reader.workspace(), source)) {
                return;
              }
              Renaming there =
                  reader.equals(file)
                      ? own
                      : new Renaming(
                          reader.plan(), reader.workspace(), source, own.declaration().start());
              for (dtac.mapping.TextEdit edit : there.to(name).edits()) {
                String uri = editor.uri(edit.source());
                texts.putIfAbsent(uri, edit.source());
                edits
                    .computeIfAbsent(uri, key -> new LinkedHashSet<>())
                    .add(
                        new TextEdit(
                            Positions.range(edit.source(), edit.start(), edit.end()), edit.text()));
              }
            });
    WorkspaceEdit result =
        versioned ? new WorkspaceEdit(new ArrayList<>()) : new WorkspaceEdit(new LinkedHashMap<>());
    edits.forEach(
        (uri, changes) -> {
          Integer version = editor.version(Objects.requireNonNull(texts.get(uri)));
          if (version != null && version < 0) {
            throw Refusals.textChanged();
          }
          if (versioned) {
            result
                .getDocumentChanges()
                .add(
                    Either.forLeft(
                        new TextDocumentEdit(
                            new VersionedTextDocumentIdentifier(uri, version),
                            List.copyOf(changes))));
          } else {
            result.getChanges().put(uri, List.copyOf(changes));
          }
        });
    return result;
  }

  private static Renaming renaming(OpenFile file, Position position) {
    return new Renaming(
        file.plan(), file.workspace(), file.source(), Positions.offset(file.source(), position));
  }

  /**
   * A file of each open program that has a source, with its own copy of that. The first is given.
   */
  private Map<OpenFile, Source> copiesOf(Source source, OpenFile first) {
    Map<OpenFile, Source> copies = new LinkedHashMap<>(Map.of(first, source));
    String uri = editor.uri(source);
    for (OpenFile other : editor.filesWithPrograms()) {
      if (copies.keySet().stream().noneMatch(known -> isSameProgram(known, other))) {
        other.workspace().sources().stream()
            .filter(each -> each.length() == source.length() && editor.uri(each).equals(uri))
            .findFirst()
            .ifPresent(copy -> copies.put(other, copy));
      }
    }
    return copies;
  }

  private static boolean isSameProgram(OpenFile one, OpenFile other) {
    Path project = one.plan().project();
    return project != null
        ? project.equals(other.plan().project())
        : one.workspace().roots().equals(other.workspace().roots());
  }

  private NameIndex index(OpenFile file) {
    return new NameIndex(mender.mend(file.workspace()));
  }

  private static <T> T unlessRefused(Supplier<T> work) {
    try {
      return work.get();
    } catch (RenameRefusal refusal) {
      throw Refusals.of(ResponseErrorCode.RequestFailed, "Cannot rename: " + refusal.getMessage());
    }
  }
}
