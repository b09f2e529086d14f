// A code-server of its own with the extension installed, and a browser that shows it.
const { execFileSync, spawn } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { chromium } = require("playwright-core");

const SETTINGS = {
  "dtac.path": process.env.DTAC,
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
};

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function address(server) {
  return new Promise((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (more) => {
      const found = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((log += more));
      if (found) {
        resolve(found[1]);
      }
    });
    server.on("exit", () => reject(new Error(`code-server has ended: ${log}`)));
  });
}

exports.Workbench = class {
  #home = fs.mkdtempSync(path.join(os.tmpdir(), "dtac-editor-"));
  #server;
  #browser;
  page;

  async start(files) {
    Object.entries(files).forEach(([name, text]) => this.write(name, text));
    write(path.join(this.#home, "data/User/settings.json"), JSON.stringify(SETTINGS));
    write(path.join(this.#home, "config.yaml"), "auth: none\n");
    const own = [
      `--config=${this.#home}/config.yaml`,
      `--user-data-dir=${this.#home}/data`,
      `--extensions-dir=${this.#home}/extensions`,
      "--disable-telemetry",
      "--disable-update-check",
    ];
    // An empty gallery keeps it from asking any marketplace.
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: this.#home };
    const vsix = path.join(__dirname, "../dtac.vsix");
    execFileSync("code-server", [...own, `--install-extension=${vsix}`], { env });
    this.#server = spawn(
      "code-server",
      [...own, "--bind-addr=127.0.0.1:0", "--disable-workspace-trust", "--disable-proxy"],
      { env, detached: true, stdio: ["ignore", "pipe", "inherit"] },
    );
    this.#browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
      args: [
        "--disable-background-networking",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    const origin = await address(this.#server);
    this.page = await this.#browser.newPage({ viewport: { width: 1160, height: 470 } });
    this.page.setDefaultTimeout(30_000);
    await this.page.goto(`${origin}/?folder=${this.#home}/project`);
    await this.page.locator(".explorer-item").first().waitFor();
    await this.page.keyboard.press("Control+B");
  }

  write(name, text) {
    write(path.join(this.#home, "project", name), text);
  }

  // Types into the box that opens files, goes to lines and runs commands, and takes an entry.
  async pick(typed, entry) {
    await this.page.keyboard.press("Control+P");
    await this.choose(typed, entry);
  }

  async choose(typed, entry) {
    await this.page.locator(".quick-input-box input").fill(typed);
    await this.page.locator(".quick-input-list .label-name", { hasText: entry }).first().click();
  }

  async open(name) {
    await this.pick(name, name);
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  async goTo(line, column) {
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
    await this.page.locator(".monaco-editor.focused").waitFor();
  }

  // A menu that is asked for just after a move of the cursor does not always open.
  async pressUntil(keys, shown) {
    for (let tries = 1; ; tries++) {
      await this.page.keyboard.press(keys);
      try {
        return await shown.waitFor({ timeout: 5000 });
      } catch (error) {
        if (tries === 5) {
          throw error;
        }
      }
    }
  }

  line(text) {
    return this.page.locator(".view-line", { hasText: text }).first();
  }

  // Waits until the gutter has these marks, from the top.
  marks(...statuses) {
    return this.page.waitForFunction(
      (wanted) =>
        [...document.querySelectorAll(".glyph-margin-widgets > *")]
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .flatMap((mark) => /%2F(\w+)\.svg/.exec(getComputedStyle(mark).backgroundImage)?.[1] ?? [])
          .join() === wanted,
      statuses.join(),
    );
  }

  get panel() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async picture(name) {
    if (process.env.PICTURES) {
      await this.page.waitForTimeout(500);
      const clip = { x: 0, y: 35, width: 1160, height: 410 };
      await this.page.screenshot({ path: path.join(process.env.PICTURES, name), clip });
    }
  }

  async stop() {
    await this.#browser?.close();
    if (this.#server) {
      process.kill(-this.#server.pid, "SIGKILL");
    }
    fs.rmSync(this.#home, { recursive: true, force: true, maxRetries: 5 });
  }
};
