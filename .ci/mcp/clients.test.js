// One client begins with a handshake, and the other speaks the protocol without sessions.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as HandshakeClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as HandshakeTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const PROGRAM = `function Sum(s: seq<int>): int { if s == [] then 0 else s[0] + Sum(s[1..]) }
lemma SumAppend(a: seq<int>, b: seq<int>)
  ensures Sum(a + b) == Sum(a) + Sum(b)
{
  assert |a| >= 0;
  if a == [] { assert a + b == b; } else { assert (a + b)[1..] == a[1..] + b; }
}
lemma Twice(a: seq<int>)
  ensures Sum(a + a) == 2 * Sum(a)
{
}
`;
const WRONG = "method Abs(x: int) returns (r: int) ensures r > 0 { assume x < 9; r := if x < 0 then -x else x; }\n";
const HARD = "lemma Cubes(x: nat, y: nat, z: nat) requires x * y > 0 ensures x*x*x + y*y*y != z*z*z {}\n";
const IDENTITY = { name: "check", version: "1" };

const CLIENTS = {
  "2025-11-25": async (server) => {
    const client = new HandshakeClient(IDENTITY);
    await client.connect(new HandshakeTransport(server));
    return [client, (request, options) => client.callTool(request, undefined, options)];
  },
  "2026-07-28": async (server) => {
    const client = new Client(IDENTITY, { versionNegotiation: { mode: { pin: "2026-07-28" } } });
    await client.connect(new StdioClientTransport(server));
    return [client, (request, options) => client.callTool(request, options)];
  },
};

for (const [protocol, connect] of Object.entries(CLIENTS)) {
  test(`a client of ${protocol}`, async (t) => {
    const folder = mkdtempSync(join(tmpdir(), "dtac-mcp-"));
    const root = join(folder, "root");
    const file = join(root, "a.dfy");
    mkdirSync(root);
    writeFileSync(file, PROGRAM);
    writeFileSync(join(root, "wrong.dfy"), WRONG);
    writeFileSync(join(root, "hard.dfy"), HARD);
    writeFileSync(join(folder, "outside.dfy"), PROGRAM);
    symlinkSync(join(folder, "outside.dfy"), join(root, "link.dfy"));
    const [client, callTool] = await connect({ command: process.env.DTAC, args: ["mcp"], cwd: root, env: process.env });
    t.after(async () => {
      await client.close();
      rmSync(folder, { recursive: true });
    });
    const called = new Set();
    async function call(name, given, { fails = false, ...options } = {}) {
      called.add(name);
      const result = await callTool({ name, arguments: given }, options);
      assert.equal(result.isError, fails, result.content[0].text);
      assert.deepEqual(JSON.parse(result.content[0].text), result.structuredContent);
      return result.structuredContent;
    }
    const path = "a.dfy";

    await t.test("is refused a path outside the roots", async () => {
      for (const outside of [join(folder, "outside.dfy"), "../outside.dfy", "link.dfy"]) {
        assert.match((await call("verify", { path: outside }, { fails: true })).error, /is outside the folders/);
      }
    });

    await t.test("is refused an edit that assumes, or drops a postcondition", async () => {
      const edits = [{ old: "{\n}", new: "{ assume false; }" }, { old: "ensures Sum(a + a) == 2 * Sum(a)", new: "" }];
      for (const edit of edits) {
        assert.equal((await call("check_edit", { path, text: PROGRAM.replace(edit.old, edit.new) })).keeps, false);
        assert.match((await call("apply", { path, edits: [edit], write: true }, { fails: true })).error, /guard refuses/);
      }
      assert.equal(readFileSync(file, "utf8"), PROGRAM);
    });

    await t.test("hears of progress, and cancels", async () => {
      const stop = new AbortController();
      await assert.rejects(
        call("prove", { path: "hard.dfy", seconds: 600 }, { signal: stop.signal, onprogress: () => stop.abort("enough") }),
        /enough/,
      );
    });

    await t.test("lists and calls every tool", async () => {
      assert.equal((await call("verify", { path })).goals[0].member, "Twice");
      assert.deepEqual((await call("goals", { path })).goals[0].state, ["variables: a: seq<int>"]);
      assert.match((await call("show", { path, member: "Twice" })).members[0].text, /^8\|lemma Twice/);
      assert.match((await call("tactics", { name: "induct" })).help, /induction/);
      const steps = [(await call("find_lemmas", { path })).lemmas[0].step, "assert true;"];
      assert.deepEqual((await call("try_steps", { path, steps })).results.map((each) => each.outcome), ["verified", "no-effect"]);
      assert.deepEqual((await call("refute", { path: "wrong.dfy" })).goals[0].counterexample.inputs, { x: "0" });
      assert.equal((await call("audit", { path: "wrong.dfy" })).assumptions[0].kind, "assume");
      assert.equal((await call("profile", { path, top: 2 })).members.length, 2);
      const proved = await call("prove", { path });
      const { version } = await call("minimize", { path, version: proved.version });
      assert.equal(readFileSync(file, "utf8"), PROGRAM);
      assert.deepEqual((await call("apply", { path, version, write: true })).written, [path]);
      assert.equal(readFileSync(file, "utf8"), PROGRAM.replace("  assert |a| >= 0;\n", "").replace("{\n}", "{\n  SumAppend(a, a);\n}"));
      assert.deepEqual(new Set((await client.listTools()).tools.map((tool) => tool.name)), called);
    });
  });
}
