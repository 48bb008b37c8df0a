// Drives headless Firefox by Marionette, its own protocol, which needs no package. A message is its
// length in bytes, a colon, and JSON.
"use strict";

const { spawn } = require("child_process");
const fs = require("fs");
const net = require("net");
const path = require("path");
const { pathToFileURL } = require("url");
const { Browser, pause } = require("./browser.js");

/** As WebDriver spells them. */
const KEYS = {
  Backspace: "\ue003", Tab: "\ue004", Enter: "\ue006", Ctrl: "\ue009", End: "\ue010",
  Home: "\ue011", ArrowLeft: "\ue012", ArrowRight: "\ue014", ArrowDown: "\ue015",
};

function writeProfile(profile, downloads) {
  const preferences = {
    "marionette.port": 0, // any that is free; Firefox writes it into the profile
    "network.dns.disabled": true,
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "browser.download.alwaysOpenPanel": false,
  };
  fs.mkdirSync(profile);
  fs.writeFileSync(path.join(profile, "user.js"), Object.entries(preferences)
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`).join(""));
}

class Firefox extends Browser {
  constructor(scratch) {
    super();
    this.profile = path.join(scratch, "profile");
    writeProfile(this.profile, scratch);
    const program = process.env.FIREFOX || "firefox-esr";
    this.process = spawn(program, ["--headless", "--marionette", "--profile", this.profile],
      { stdio: "ignore", env: { ...process.env, HOME: scratch } });
    this.awaited = new Map();
    this.lastId = 0;
    this.exited = new Promise((resolve) => {
      const end = (reason) => {
        this.failure = new Error(`${program} ${reason}`);
        for (const { reject } of this.awaited.values()) reject(this.failure);
        resolve();
      };
      this.process.on("error", () => end("cannot be run; try 'make deps-page', or set FIREFOX"));
      this.process.on("close", () => end("exited"));
    });
  }

  async port() {
    const file = path.join(this.profile, "MarionetteActivePort");
    for (; !this.failure; await pause(50)) {
      const port = fs.existsSync(file) && Number(fs.readFileSync(file, "utf8"));
      if (port) return port;
    }
    throw this.failure;
  }

  async start() {
    this.socket = net.connect({ host: "127.0.0.1", port: await this.port(), noDelay: true });
    this.socket.on("error", () => {}); // the end of the process is reported above
    let unread = Buffer.alloc(0);
    this.socket.on("data", (chunk) => {
      unread = Buffer.concat([unread, chunk]);
      for (let colon; (colon = unread.indexOf(":")) > 0;) {
        const end = colon + 1 + Number(unread.subarray(0, colon).toString());
        if (unread.length < end) return;
        this.receive(JSON.parse(unread.subarray(colon + 1, end).toString()));
        unread = unread.subarray(end);
      }
    });
    await this.send("NewSession");
  }

  /** The first message is a greeting, and every other a reply. */
  receive(message) {
    if (!Array.isArray(message)) return;
    const [, id, error, result] = message, { resolve, reject } = this.awaited.get(id);
    this.awaited.delete(id);
    if (error) reject(new Error(error.message));
    else resolve(result);
  }

  send(command, parameters = {}) {
    if (this.failure) return Promise.reject(this.failure);
    const text = JSON.stringify([0, ++this.lastId, `WebDriver:${command}`, parameters]);
    this.socket.write(`${Buffer.byteLength(text)}:${text}`);
    return new Promise((resolve, reject) => this.awaited.set(this.lastId, { resolve, reject }));
  }

  /** Firefox has no window as narrow as a phone, and cannot be told to prefer a dark scheme. */
  async open(file, { width = 1280, height = 720, fragment = "" } = {}) {
    await this.send("Navigate", { url: "about:blank" });
    if (this.size !== `${width} ${height}`) {
      const bars = await this.evaluate("outerHeight - innerHeight");
      await this.send("SetWindowRect", { width, height: height + bars });
      this.size = `${width} ${height}`;
    }
    this.url = pathToFileURL(file).href;
    await this.send("Navigate", { url: this.url + fragment });
  }

  reload() {
    return this.send("Refresh");
  }

  async evaluate(expression) {
    const script = `return (${expression});`;
    return (await this.send("ExecuteScript", { script, args: [] })).value;
  }

  perform(type, actions) {
    return this.send("PerformActions", { actions: [{ type, id: type, actions }] });
  }

  clickAt({ x, y }) {
    return this.perform("pointer", [{ type: "pointerMove", x: Math.round(x), y: Math.round(y) },
      { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }]);
  }

  press(chord) {
    const keys = chord.split(/(?<=^Ctrl)\+/).map((key) => KEYS[key] || key);
    const each = (type) => keys.map((value) => ({ type, value }));
    return this.perform("key", [...each("keyDown"), ...each("keyUp").reverse()]);
  }

  async close() {
    this.process.kill();
    await this.exited;
  }
}

module.exports = { Firefox };
