package dtac.cli.lsp.actions;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import dtac.cli.lsp.open.Documents;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.text.Positions;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * The difference of two versions as small edits, which leave the user's cursor and marks alone.
 *
 * @param versioned whether the editor can refuse an edit to a text that has changed
 */
public record Edits(Documents documents, boolean versioned) {
  WorkspaceEdit between(Snapshot before, Workspace after) {
    Map<String, String> texts = new HashMap<>();
    after.sources().forEach(source -> texts.put(source.name(), source.text()));
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    WorkspaceEdit edit = new WorkspaceEdit(new ArrayList<>());
    for (Source source : before.workspace().sources()) {
      String text = texts.getOrDefault(source.name(), source.text());
      if (!text.equals(source.text())) {
        String uri = documents.uri(source);
        List<TextEdit> edits = between(source, text);
        changes.put(uri, edits);
        // A text that has changed since must not pass for this one.
        Integer version =
            source.equals(before.source())
                ? Integer.valueOf(before.version())
                : documents.version(source);
        edit.getDocumentChanges()
            .add(
                Either.forLeft(
                    new TextDocumentEdit(
                        new VersionedTextDocumentIdentifier(uri, version), edits)));
      }
    }
    return versioned ? edit : new WorkspaceEdit(changes);
  }

  static List<TextEdit> between(Source before, String after) {
    List<TextEdit> edits = new ArrayList<>();
    for (AbstractDelta<String> delta :
        DiffUtils.diff(lines(before), lines(new Source("", after))).getDeltas()) {
      String old = String.join("", delta.getSource().getLines());
      String text = String.join("", delta.getTarget().getLines());
      int line = delta.getSource().getPosition();
      int start = line < before.lineCount() ? before.lineStart(line + 1) : before.length();
      int most = Math.min(old.length(), text.length());
      int front = 0;
      while (front < most && old.charAt(front) == text.charAt(front)) {
        front++;
      }
      front -= splits(old, front) || splits(text, front) ? 1 : 0;
      int back = 0;
      while (front + back < most
          && old.charAt(old.length() - back - 1) == text.charAt(text.length() - back - 1)) {
        back++;
      }
      back -= splits(old, old.length() - back) || splits(text, text.length() - back) ? 1 : 0;
      edits.add(
          new TextEdit(
              Positions.range(before, start + front, start + old.length() - back),
              text.substring(front, text.length() - back)));
    }
    return edits;
  }

  /** No position lies within a surrogate pair or a CRLF. */
  private static boolean splits(String text, int at) {
    return at > 0
        && at < text.length()
        && (Character.isLowSurrogate(text.charAt(at)) || text.startsWith("\r\n", at - 1));
  }

  private static List<String> lines(Source source) {
    List<String> lines = new ArrayList<>();
    for (int line = 1; line <= source.lineCount(); line++) {
      int end = line < source.lineCount() ? source.lineStart(line + 1) : source.length();
      lines.add(source.text().substring(source.lineStart(line), end));
    }
    return lines;
  }
}
