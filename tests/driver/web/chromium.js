// Drives headless Chromium over the DevTools pipe, which needs no port and no package.
"use strict";

const { spawn } = require("child_process");
const path = require("path");
const { pathToFileURL } = require("url");
const { Browser } = require("./browser.js");

const FLAGS = [
  "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
  "--disable-background-networking", "--disable-component-update", "--remote-debugging-pipe",
  "--host-resolver-rules=MAP * ~NOTFOUND",
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
];

const CONTROL = 2;
const KEY_CODES = { Backspace: 8, Tab: 9, Enter: 13, End: 35, Home: 36, ArrowDown: 40 };

class Chromium extends Browser {
  constructor(scratch) {
    super();
    this.scratch = scratch;
    const profile = path.join(scratch, "profile");
    const program = process.env.CHROMIUM || "chromium";
    this.process = spawn(program, [...FLAGS, `--user-data-dir=${profile}`, "about:blank"],
      { stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"] });
    this.process.stderr.resume();
    this.awaited = new Map();
    this.lastId = 0;
    this.exited = new Promise((resolve) => {
      const end = (reason) => {
        for (const { reject } of this.awaited.values()) reject(new Error(`${program} ${reason}`));
        resolve();
      };
      this.process.on("error", () => end("cannot be run; try 'make deps-page', or set CHROMIUM"));
      this.process.on("close", () => end("exited"));
    });
    let unread = "";
    this.process.stdio[3].on("error", () => {}); // the end of the process is reported above
    this.process.stdio[4].setEncoding("utf8").on("data", (chunk) => {
      const messages = (unread + chunk).split("\0");
      unread = messages.pop();
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  receive({ id, result, error, method, params }) {
    if (method === "Network.requestWillBeSent") this.requests.push(params.request.url);
    if (["Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"].includes(method))
      this.complaints.push(JSON.stringify(params, ["exceptionDetails", "exception", "description",
        "entry", "text", "args", "value"]));
    const waiter = this.awaited.get(id || method);
    this.awaited.delete(id || method);
    if (waiter && error) waiter.reject(new Error(error.message));
    else if (waiter) waiter.resolve(result);
  }

  /** The reply with that id, or the next event of that name. */
  await(key) {
    return new Promise((resolve, reject) => this.awaited.set(key, { resolve, reject }));
  }

  send(method, params = {}) {
    const message = { id: ++this.lastId, method, params, sessionId: this.sessionId };
    this.process.stdio[3].write(`${JSON.stringify(message)}\0`);
    return this.await(message.id);
  }

  async start() {
    await this.send("Browser.setDownloadBehavior",
      { behavior: "allow", downloadPath: this.scratch });
    const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
    const { sessionId } = await this.send("Target.attachToTarget", { targetId, flatten: true });
    this.sessionId = sessionId;
    for (const domain of ["Page", "Runtime", "Log", "Network"]) await this.send(`${domain}.enable`);
  }

  async open(file, { width = 1280, height = 720, scheme = "light", fragment = "" } = {}) {
    await this.send("Emulation.setDeviceMetricsOverride",
      { width, height, deviceScaleFactor: 1, mobile: false });
    await this.send("Emulation.setEmulatedMedia",
      { features: [{ name: "prefers-color-scheme", value: scheme }] });
    // By way of an empty page, since a change of fragment alone would load nothing.
    await this.load("Page.navigate", { url: "about:blank" });
    // A full history drops the entries that no click made, even the one that Back is to reach.
    await this.send("Page.resetNavigationHistory");
    this.url = pathToFileURL(file).href;
    this.requests = [];
    this.complaints = [];
    await this.load("Page.navigate", { url: this.url + fragment });
  }

  reload() {
    return this.load("Page.reload");
  }

  load(method, params) {
    return Promise.all([this.await("Page.loadEventFired"), this.send(method, params)]);
  }

  async evaluate(expression) {
    const { result, exceptionDetails } = await this.send("Runtime.evaluate",
      { expression, returnByValue: true, awaitPromise: true });
    if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
    return result.value;
  }

  async clickAt(point) {
    const click = { ...point, button: "left", clickCount: 1 };
    for (const type of ["mousePressed", "mouseReleased"])
      await this.send("Input.dispatchMouseEvent", { type, ...click });
  }

  /** A key's name, or a character; with "Ctrl+" before it, that is held down too. */
  async press(chord) {
    const key = chord.replace(/^Ctrl\+/, ""), modifiers = key === chord ? 0 : CONTROL;
    const text = key === "Enter" ? "\r" : key.length === 1 && !modifiers ? key : undefined;
    const windowsVirtualKeyCode =
      KEY_CODES[key] || (modifiers ? key.toUpperCase().charCodeAt(0) : undefined);
    for (const type of ["keyDown", "keyUp"])
      await this.send("Input.dispatchKeyEvent",
        { type, key, modifiers, text, windowsVirtualKeyCode });
  }

  /** Its child processes write to the profile until they too have gone, and closed stderr. */
  async close() {
    this.process.kill();
    await this.exited;
  }
}

module.exports = { Chromium };
