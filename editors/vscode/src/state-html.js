// The answer to dtac/proofState as a page. Only `element` writes markup, so all text stays text.
const STYLE = `
  body { padding: 4px 16px; }
  h1 { font-size: 1.15em; margin-bottom: 2px; }
  h2 { font-size: 1em; margin: 16px 0 6px; padding-top: 10px; border-top: 1px solid var(--vscode-panel-border); }
  .goal h2 { color: var(--vscode-errorForeground); }
  h3 { font-size: 1em; font-weight: normal; margin: 10px 0 2px; }
  p { margin: 2px 0; }
  h3, .source { color: var(--vscode-descriptionForeground); }
  .row { display: flex; flex-wrap: wrap; justify-content: space-between; column-gap: 16px; padding: 1px 0 1px 12px; }
  .term { font-family: var(--vscode-editor-font-family); white-space: pre-wrap; overflow-wrap: anywhere; }
  .claim .term { font-weight: bold; }`;

class Markup {
  constructor(html) {
    this.html = html;
  }
}

function escaped(part) {
  return part instanceof Markup
    ? part.html
    : String(part).replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`);
}

function element(tag, style, ...parts) {
  return new Markup(`<${tag} class="${style}">${parts.flat().map(escaped).join("")}</${tag}>`);
}

function row(text, source = "") {
  return element("div", "row", element("span", "term", text), element("span", "source", source));
}

function part(title, rows, style = "") {
  return rows.length === 0 ? "" : element("div", style, element("h3", "", title), rows);
}

function rows(text) {
  return text ? [row(text)] : [];
}

function known({ variables, path, facts }) {
  return [
    part("Variables", rows(variables.map(({ name, type }) => `${name}: ${type}`).join(", "))),
    part("Path", rows(path.join(", "))),
    part("Known", facts.map(({ text, source }) => row(text, source))),
  ];
}

function goal({ message, position, toProve, failingPart, counterexample, context }) {
  return element(
    "section",
    "goal",
    element("h2", "", `Line ${position.line + 1}: ${message}`),
    known(context),
    part("To prove", rows(toProve), "claim"),
    part("Failing part", rows(failingPart)),
    part("Counterexample", rows(counterexample)),
  );
}

function here(context) {
  const parts = known(context).filter((each) => each !== "");
  const content = parts.length > 0 ? parts : element("p", "", "Nothing is known yet.");
  return element("section", "", element("h2", "", "At the cursor"), content);
}

exports.stateHtml = function ({ member, summary, goals, context }) {
  const body = element(
    "body",
    "",
    member ? element("h1", "", member) : "",
    element("p", "", summary),
    goals.map(goal),
    context && goals.length === 0 ? here(context) : "",
  );
  return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <style>${STYLE}</style></head>${body.html}</html>`;
};
