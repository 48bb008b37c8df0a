// Runs named tests in one browser: Chromium, or Firefox if $IN is "firefox". Chromium also checks
// after each that the page has logged and fetched nothing.
"use strict";

const assert = require("assert").strict;
const fs = require("fs");
const os = require("os");
const path = require("path");
const { Chromium } = require("./chromium.js");
const { Firefox } = require("./firefox.js");

const TIME_LIMIT_S = 600;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "exprlab-page-"));
const isFirefox = process.env.IN === "firefox";
const browser = isFirefox ? new Firefox(scratch) : new Chromium(scratch);

/** $ONLY is a pattern for the names of those to run. A name may keep a test to Chromium. */
async function runEach(tests) {
  await browser.start();
  for (const [name, test] of Object.entries(tests)) {
    if (!name.match(process.env.ONLY || "") || (isFirefox && name.endsWith("(Chromium)"))) continue;
    try {
      const start = Date.now();
      await test();
      assert.deepEqual(browser.complaints, []);
      const fetched = browser.requests.filter((url) => !/^(data|blob):/.test(url));
      if (!isFirefox) assert.deepEqual([...new Set(fetched)], [browser.url]);
      console.log(`ok      ${name} (${((Date.now() - start) / 1000).toFixed(0)} s)`);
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
