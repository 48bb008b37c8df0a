// Runs named tests in one browser. After each, the page must have logged and fetched nothing.
"use strict";

const assert = require("assert").strict;
const fs = require("fs");
const os = require("os");
const path = require("path");
const { Browser } = require("./browser.js");

const TIME_LIMIT_S = 400;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "exprlab-page-"));
const browser = new Browser(path.join(scratch, "profile"));

/** $ONLY picks those whose names contain it. */
async function runEach(tests) {
  await browser.attach();
  for (const [name, test] of Object.entries(tests)) {
    if (!name.includes(process.env.ONLY || "")) continue;
    try {
      await test();
      assert.deepEqual(browser.complaints, []);
      const fetched = browser.requests.filter((url) => !/^(data|blob):/.test(url));
      assert.deepEqual([...new Set(fetched)], [browser.url]);
      console.log(`ok      ${name}`);
    } catch (error) {
      fail(`FAILED  ${name}\n${error.stack}`);
    }
  }
}

function fail(message) {
  console.log(message);
  process.exitCode = 1;
}

async function runTests(tests) {
  const timeLimit = new Promise((_, reject) => setTimeout(
    () => reject(new Error(`the tests took over ${TIME_LIMIT_S} s`)), TIME_LIMIT_S * 1000).unref());
  await Promise.race([runEach(tests), timeLimit]).catch((error) => fail(`error: ${error.message}`));
  await browser.close();
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

module.exports = { browser, runTests, scratch };
