// The panel beside the editor that shows the proof state at the cursor.
const vscode = require("vscode");
const { stateHtml } = require("./state-html");

// A held arrow key should not ask about every line that it passes.
const PAUSE_MILLIS = 40;
const CONTENT_MODIFIED = -32801;

exports.Panel = class {
  #isServed;
  #stateAtCursor;
  #listeners;
  #view;
  #editor;
  #timer;
  #asking;

  constructor(isServed, stateAtCursor) {
    this.#isServed = isServed;
    this.#stateAtCursor = stateAtCursor;
    this.#listeners = vscode.Disposable.from(
      vscode.window.onDidChangeTextEditorSelection(() => this.update()),
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
    );
  }

  open() {
    if (this.#view) {
      this.#view.reveal(undefined, true);
    } else {
      this.#view = vscode.window.createWebviewPanel(
        "dtac.proofState",
        "Proof State",
        { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
        { enableScripts: false, localResourceRoots: [] },
      );
      this.#view.onDidDispose(() => (this.#view = undefined));
    }
    this.update();
  }

  update() {
    // With the focus elsewhere, as in the panel itself, the last Dafny file stays its subject.
    const active = vscode.window.activeTextEditor;
    this.#editor = active && this.#isServed(active) ? active : this.#editor;
    clearTimeout(this.#timer);
    this.#asking?.cancel();
    if (this.#view) {
      this.#timer = setTimeout(() => this.#ask(), PAUSE_MILLIS);
    }
  }

  async #ask() {
    this.#asking = new vscode.CancellationTokenSource();
    const cancellation = this.#asking.token;
    let state = { summary: "Put the cursor in a Dafny file.", goals: [] };
    try {
      if (this.#editor && !this.#editor.document.isClosed && this.#isServed(this.#editor)) {
        state = await this.#stateAtCursor(this.#editor, cancellation);
      }
    } catch (error) {
      if (error.code === CONTENT_MODIFIED) {
        return;
      }
      state = { summary: error.message, goals: [] };
    }
    if (this.#view && !cancellation.isCancellationRequested) {
      this.#view.webview.html = stateHtml(state);
    }
  }

  dispose() {
    clearTimeout(this.#timer);
    this.#listeners.dispose();
    this.#view?.dispose();
  }
};
