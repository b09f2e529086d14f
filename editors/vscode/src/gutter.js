// Marks each member with its status, beside the line of its name.
const vscode = require("vscode");

const STATUSES = ["verified", "failed", "running", "notJudged"];

exports.Gutter = class {
  // The last notification for each open file, by its URI.
  #latest = new Map();
  #marks = new Map();
  #listeners;

  constructor(home) {
    for (const status of STATUSES) {
      const gutterIconPath = vscode.Uri.joinPath(home, "media", `${status}.svg`);
      this.#marks.set(
        status,
        vscode.window.createTextEditorDecorationType({ gutterIconPath, gutterIconSize: "75%" }),
      );
    }
    this.#listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(() => this.#draw()),
      vscode.workspace.onDidCloseTextDocument((closed) => {
        this.#latest.delete(closed.uri.toString());
        this.#draw();
      }),
    );
  }

  show(status) {
    this.#latest.set(status.uri, status);
    this.#draw();
  }

  clear() {
    this.#latest.clear();
    this.#draw();
  }

  #draw() {
    for (const editor of vscode.window.visibleTextEditors) {
      const latest = this.#latest.get(editor.document.uri.toString());
      // The editor moves the marks with the text until those of the new version come.
      if (latest && latest.version !== editor.document.version) {
        continue;
      }
      for (const [status, mark] of this.#marks) {
        const lines = (latest?.members ?? [])
          .filter((member) => member.status === status)
          .map(({ position }) => new vscode.Range(position.line, 0, position.line, 0));
        editor.setDecorations(mark, lines);
      }
    }
  }

  dispose() {
    this.#listeners.dispose();
    this.#marks.forEach((mark) => mark.dispose());
  }
};
