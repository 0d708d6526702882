// Drives the page that `nerode explain` writes, in a real browser.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { after, before, test } = require("node:test");
const { chromium } = require("playwright-core");

let browser;
before(async () => (browser = await chromium.launch({ executablePath: process.env.CHROMIUM })));
after(() => browser.close());

// The page on a phone, with no network. Any error, dialog or request fails the test.
async function open(t, ...patterns) {
  const page = await browser.newPage({ viewport: { width: 360, height: 740 }, offline: true });
  const surprises = [];
  for (const event of ["pageerror", "dialog", "request"]) page.on(event, () => surprises.push(event));
  t.after(() => assert.deepEqual(surprises, []));
  await page.setContent(execFileSync(process.env.NERODE, ["explain", "--", ...patterns], { encoding: "utf8" }));
  return page;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const verdicts = async (page) => (await page.textContent("#result")).trim();

test("a typed string gets each side's verdict, and can be stepped through", async (t) => {
  const page = await open(t, "(a|b)*abb", "(a|b)*ab+");
  assert.deepEqual(await texts(page, "h1"), ["Not equal: subset"]);
  assert.deepEqual(await texts(page, "#left-min .state.path"), ["M0", "M1", "M2"]);
  assert.equal(await verdicts(page), "left rejects right accepts");

  await page.fill("#text", "");
  await page.keyboard.type("babb");
  assert.equal(await verdicts(page), "left accepts right accepts");
  assert.deepEqual(await texts(page, "#left-min .state.now"), ["M3"]);
  await page.click("#back");
  assert.deepEqual(await texts(page, "#left-min .state.now"), ["M2"]);
  await page.click("#first");
  assert.deepEqual(await texts(page, "#left-nfa .state.now"), ["0", "2", "4", "6", "7", "8"]);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("a witness's invisible characters are shown, and last through an edit", async (t) => {
  const page = await open(t, "a\\n\\x{a0}b?", "a\\n\\x{a0}b");
  assert.equal(await page.textContent("#tape"), '"a\\n\\u00a0"');
  assert.equal(await verdicts(page), "left accepts right rejects");
  await page.press("#text", "End");
  await page.keyboard.type("b");
  assert.equal(await verdicts(page), "left accepts right accepts");
});

test("equal sides get their proof", async (t) => {
  const page = await open(t, "(ab)*a", "a(ba)*");
  assert.deepEqual(await texts(page, "#proof tbody tr:first-child td"), ["(D0, D0)", '"" (the empty string)', "reject", "(D1, D1)", "(dead, dead)"]);
  const pairs = await texts(page, "#proof tbody td:first-child");
  assert.deepEqual(pairs, ["(D0, D0)", "(D1, D1)", "(dead, dead)", "(D2, D2)", "(D1, D3)"]);
  for (const next of await texts(page, "#proof td:nth-child(n+4)")) assert.ok(pairs.includes(next));
});

test("the subset construction is walked by keyboard, and its table grows", async (t) => {
  const page = await open(t, "(a|b)*abb");
  const cells = () => texts(page, "#pattern-dfa tbody td:nth-child(n+2):not(:last-child):visible");
  await page.press("#pattern-dfa summary", "Enter");
  await page.waitForSelector("#pattern-dfa .source svg");
  assert.deepEqual(await texts(page, "#pattern-dfa .source .lit"), ["0", "2", "4", "6", "7", "8"]);
  assert.deepEqual(await cells(), ["D0"]);
  await page.press('#pattern-dfa [title="One step on"]', "Enter");
  await page.keyboard.press("Enter");
  assert.match(await page.textContent("#pattern-dfa .walk pre"), /move\(D0, b\) = \{3\}; .* = D2 \(new\)$/);
  assert.deepEqual(await cells(), ["D0", "D1", "D2", "D1", "D2"]);
  assert.deepEqual(await texts(page, "#pattern-dfa .beside .state.lit"), ["D2"]);
  await page.click("#pattern-dfa summary");
  await page.waitForSelector("#pattern-dfa .source svg", { state: "detached" });
  assert.equal((await cells()).length, 15);
});

test("minimization is walked a round at a time", async (t) => {
  const page = await open(t, "(a|b)*abb");
  for (const id of ["#pattern-dfa", "#pattern-min"]) {
    await page.click(`${id} summary`);
    await page.waitForSelector(`${id} .source svg`);
  }
  assert.equal(await page.locator("#pattern-min .source .later").count(), 0);
  for (const lit of [["D4"], ["D3"], ["D1"], []]) {
    assert.deepEqual(await texts(page, "#pattern-min .source .lit"), lit);
    assert.equal(await page.locator("#pattern-min tbody tr:visible").count(), lit.length ? 0 : 4);
    await page.press('#pattern-min [title="One step on"]', "Enter");
  }
  assert.match(await page.textContent("#pattern-min .walk pre"), /^Round 0.*Round 3: no block splits$/s);
});

test("the dead state can be hidden", async (t) => {
  const page = await open(t, "ab");
  await page.press("#hide-dead", "Space");
  assert.deepEqual(await texts(page, "#pattern-min .state:visible"), ["M0", "M1", "M2"]);
  assert.equal(await page.locator("#pattern-min tbody tr:visible").count(), 3);
});

test("a side too large to draw still answers", async (t) => {
  const page = await open(t, "[a😀]*😀[a😀]{60}");
  assert.equal(await page.locator("#pattern-nfa svg").count(), 0);
  await page.fill("#text", "😀" + "a".repeat(60));
  assert.equal(await verdicts(page), "pattern accepts");
});

test("markup in a pattern stays text", async (t) => {
  const hostile = "</script><script>alert`1`</script><!--\"'&amp;";
  const page = await open(t, hostile, "<img src=x onerror=alert`1`>");
  assert.equal((await texts(page, "dd"))[0], hostile);
  await page.fill("#text", hostile);
  assert.equal(await verdicts(page), "left accepts right rejects");
});
