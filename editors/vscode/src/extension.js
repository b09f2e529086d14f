// Starts `dtac lsp` for Dafny files, and shows what it says beyond the standard protocol.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { Gutter } = require("./gutter");
const { Panel } = require("./panel");

const DOCUMENTS = [
  { scheme: "file", language: "dafny" },
  { scheme: "untitled", language: "dafny" },
];

let client;

function server(path) {
  // On Windows the launcher is a batch file, which only a shell can start.
  return process.platform === "win32"
    ? { command: /\s/.test(path) ? `"${path}"` : path, args: ["lsp"], options: { shell: true } }
    : { command: path, args: ["lsp"] };
}

async function start(onStatus) {
  const path = vscode.workspace.getConfiguration("dtac").get("path");
  client = new LanguageClient("dtac", "dtac", server(path), {
    documentSelector: DOCUMENTS,
    initializationOptions: { memberStatus: true },
  });
  client.onNotification("dtac/memberStatus", onStatus);
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(
      `Cannot start "${path} lsp" (${error.message ?? error}). Check the setting dtac.path.`,
    );
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

function isServed(editor) {
  return client?.isRunning() && vscode.languages.match(DOCUMENTS, editor.document) > 0;
}

function stateAtCursor(editor, cancellation = new vscode.CancellationTokenSource().token) {
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
    editor.document,
    editor.selection.active,
  );
  return client.sendRequest("dtac/proofState", place, cancellation);
}

// Runs a command of the server on the active file, or on the member at its cursor.
async function search(command, onMember) {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !isServed(editor)) {
    return;
  }
  const subject = [editor.document.uri.toString()];
  if (onMember) {
    const state = await stateAtCursor(editor);
    if (!state.member) {
      vscode.window.showInformationMessage(state.summary);
      return;
    }
    subject.push(state.member);
  }
  await vscode.commands.executeCommand(command, ...subject);
}

exports.activate = async function (context) {
  const gutter = new Gutter(context.extensionUri);
  const panel = new Panel(isServed, stateAtCursor);
  const onStatus = (status) => {
    gutter.show(status);
    panel.update();
  };
  const restart = async () => {
    await stop();
    gutter.clear();
    await start(onStatus);
  };
  const commands = {
    "dtac.showProofState": () => panel.open(),
    "dtac.proveAtCursor": () => search("dtac.proveMember", true),
    "dtac.proveActiveFile": () => search("dtac.proveFile", false),
    "dtac.minimizeAtCursor": () => search("dtac.minimizeMember", true),
    "dtac.minimizeActiveFile": () => search("dtac.minimizeFile", false),
    "dtac.restart": restart,
  };
  context.subscriptions.push(
    gutter,
    panel,
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("dtac.path") && restart(),
    ),
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(name, run)),
  );
  await start(onStatus);
};

exports.deactivate = stop;
