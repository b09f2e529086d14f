// Uses the extension as a person would. The tests share one window, and run in this order.
const assert = require("node:assert/strict");
const { after, before, test } = require("node:test");
const { Workbench } = require("./workbench");

const FILES = {
  "count.dfy": `function Double(n: nat): nat { 2 * n }

method Twice(n: nat) returns (r: nat)
  ensures r == Double(n)
{
  r := 0;
  var i := 0;
  while i < n
    invariant i <= n
  {
    r, i := r + 2, i + 1;
  }
}

method Last(s: seq<int>) returns (x: int)
{
  x := s[|s| - 1];
}
`,
  "markup.dfy": `lemma Markup(s: string)
  requires s == "<img src=x><b>bold</b>"
  ensures |s| > 0
{
  assert 1 < 2;
}
`,
  "user.dfy": `include "limit.dfy"\nlemma Small() ensures Limit < 10 {}\nlemma {:axiom} Taken()\n`,
  "limit.dfy": "const Limit := 5\n",
  "colours.dfy": `// remark
/* outer /* inner */ still */
const a' := ['"', 'q']
const b := @"back\\" + "word"
method M() { while false { } }
`,
};

const bench = new Workbench();

before(() => bench.start(FILES));
after(() => bench.stop());

test("marks the members and shows a counterexample", async () => {
  await bench.open("count.dfy");
  await bench.marks("verified", "failed", "failed");
  await bench.line(/fails.on.s.=.\[\]/).waitFor();
});

test("shows the proof state at the cursor", async () => {
  await bench.goTo(11, 5);
  await bench.command("dtac: Show Proof State");
  await bench.panel.getByText("invariant, line 9").waitFor();
  await bench.panel.getByText("At the cursor").waitFor();
  await bench.goTo(4, 3);
  await bench.panel.getByText("r == Double(n)").waitFor();
  await bench.picture("editor-state.png");
});

test("proves a member by a code action", async () => {
  const prove = bench.page.locator(".action-widget .monaco-list-row", { hasText: "Prove this" });
  await bench.pressUntil("Control+.", prove);
  await bench.picture("editor-actions.png");
  while (!(await prove.getAttribute("class")).includes("focused")) {
    await bench.page.keyboard.press("ArrowDown");
  }
  await bench.page.keyboard.press("Enter");
  await bench.marks("verified", "verified", "failed");
  await bench.line(/invariant.*r\b/).waitFor();
});

test("keeps a program's text as text in the panel", async () => {
  await bench.open("markup.dfy");
  await bench.goTo(5, 3);
  await bench.panel.getByText('"<img src=x><b>bold</b>"').waitFor();
  assert.equal(await bench.panel.locator("img, b").count(), 0);
});

test("minimizes the member at the cursor", async () => {
  await bench.line("assert").waitFor();
  await bench.command("dtac: Minimize This Member");
  await bench.line("assert").waitFor({ state: "detached" });
});

test("follows a file that changes on disk", async () => {
  await bench.open("user.dfy");
  await bench.marks("verified", "notJudged");
  bench.write("limit.dfy", "const Limit := 50\n");
  await bench.marks("failed", "notJudged");
});

test("completes and renames a name", async () => {
  await bench.goTo(2, 26);
  const offer = bench.page.locator(".suggest-widget .focused", { hasText: "Limit" });
  await bench.pressUntil("Control+Space", offer);
  await bench.page.keyboard.press("Escape");
  await bench.page.keyboard.press("F2");
  await bench.page.locator("input.rename-input").fill("Bound");
  await bench.page.keyboard.press("Enter");
  await bench.line("Bound").waitFor();
  await bench.open("limit.dfy");
  await bench.line(/const.Bound/).waitFor();
});

test("colours nested comments, primes and quotes", async () => {
  await bench.open("colours.dfy");
  await bench.marks("verified");
  const colour = (text) =>
    bench.page
      .locator(".view-line > span > span", { hasText: text })
      .first()
      .evaluate((token) => getComputedStyle(token).color);
  assert.equal(await colour("still"), await colour("remark"));
  assert.equal(await colour("word"), await colour("'q'"));
  const kinds = await Promise.all(["remark", "word", "while", "method"].map(colour));
  assert.equal(new Set(kinds).size, kinds.length);
});

test("checks a new buffer, also after a restart", async () => {
  await bench.command("File: New Untitled Text File");
  await bench.command("Change Language Mode");
  await bench.page.getByPlaceholder("Select Language Mode").waitFor();
  await bench.choose("Dafny", "Dafny");
  await bench.page.keyboard.insertText("lemma Wrong() ensures false {}");
  await bench.marks("failed");
  await bench.command("dtac: Restart the Server");
  await bench.page.keyboard.insertText("\nlemma Right() {}");
  await bench.marks("failed", "verified");
});
