// Drives the playground from a `file:` address in a real browser, and holds its answers to the command's.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const axe = require("axe-core");
const { chromium } = require("playwright-core");

const inRoot = (name) => path.join(__dirname, "..", name);
const PAGE = pathToFileURL(inRoot("target/web/nerode.html")).href;
const HARD = "[ab]*(a[ab]{30}a|b[ab]{30}b)[ab]*|[ab]{0,62}";

let browser;
before(async () => (browser = await chromium.launch({ executablePath: process.env.CHROMIUM })));
after(() => browser.close());

const nerode = (...args) => spawnSync(process.env.NERODE, args, { encoding: "utf8" }).stdout;
const link = (values) => `${PAGE}#${Object.entries(values).map((pair) => pair.map(encodeURIComponent).join("=")).join("&")}`;
const texts = (page, selector) => page.locator(selector).allTextContents();
const settled = (page) => page.waitForSelector("#results[aria-busy=false]", { state: "attached", timeout: 90_000 });
const verdict = (page, heading) => page.waitForSelector(`#verdict:not(.stale) h2:text-is("${heading}")`, { timeout: 90_000 });
const facts = async (page, id) => (await texts(page, `${id} dd`)).map((text) => text.trim().replace(/ +/g, " "));

// With no network. Any error, dialog, refusal by the page's policy, or request fails the test.
async function open(t, address = PAGE, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const surprises = [];
  for (const event of ["pageerror", "dialog", "console"]) page.on(event, (it) => surprises.push(`${event}: ${it.text?.() ?? it}`));
  page.on("request", (it) => it.url().startsWith(PAGE) || it.url().startsWith("blob:") || surprises.push(it.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(surprises, []);
  });
  await page.goto(address);
  await settled(page);
  return page;
}

async function drop(page, side, name, bytes) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...bytes]]);
  await page.dispatchEvent(`#${side}`, "drop", { dataTransfer });
}

async function assertAsTheCommand(page, args) {
  const printed = nerode("compare", ...args).split("\n");
  const relation = printed[0].split(":")[0];
  assert.deepEqual(await texts(page, "#verdict h2"), [relation === "equal" ? "Equal" : `Not equal: ${relation}`], args.join(" "));
  assert.deepEqual(await facts(page, "#verdict"), printed.slice(2, 5).map((line) => line.slice(12)), args.join(" "));
}

test("the page is one file of under 3 MB", () => {
  assert.ok(fs.statSync(inRoot("target/web/nerode.html")).size < 3e6);
});

test("the keyboard alone gives one language, then a verdict, then steps", async (t) => {
  const page = await open(t);
  const tabTo = async (id) => {
    for (let presses = 0; await page.evaluate((id) => document.activeElement.id !== id, id); presses++) {
      assert.ok(presses < 30, `Tab does not reach #${id}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("left");
  await page.keyboard.type("b|aa*b");
  await settled(page);
  await verdict(page, "One language");
  assert.deepEqual((await texts(page, "#left-facts code")).slice(1, 4), ['"b"', '"ab"', '"aab"']);
  assert.equal((await facts(page, "#left-facts"))[2], "a*b");

  await tabTo("right");
  await page.keyboard.type("a+b");
  await settled(page);
  await assertAsTheCommand(page, ["b|aa*b", "a+b"]);
  await tabTo("next");
  await page.keyboard.press("Enter");
  assert.deepEqual(await texts(page, "#right-min .state.now"), ["dead"]);
});

test("an error is underlined in place, takes the verdict away, and goes when it is mended", async (t) => {
  const page = await open(t, link({ left: "a", right: "a" }));
  await page.fill("#right", "😀a{3,2}");
  await settled(page);
  assert.deepEqual(await texts(page, "mark.error"), ["{3,2}"]);
  assert.match(await page.textContent("#right-messages"), /^error: column 3: this count's minimum/);
  assert.equal(await page.getAttribute("#right", "aria-invalid"), "true");
  assert.equal((await page.innerText("#results")).trim(), "");

  await page.fill("#right", "a \\cup a");
  await settled(page);
  assert.match(await page.textContent("#right-messages"), /^hint: .* use the syntax theory/);
  await page.press('#right-messages button:text-is("Use theory")', "Enter");
  await verdict(page, "Equal");
  assert.equal(await page.locator(".underlay mark, .messages li").count(), 0);
});

test("a dropped file is read, and its pictures are saved as the command writes them", async (t) => {
  const page = await open(t, link({ right: "[01]*1" }));
  const file = inRoot("fixtures/ends-in-01.jff");
  await drop(page, "left", "q1.jff", fs.readFileSync(file));
  await verdict(page, "Not equal: subset");
  await settled(page);
  for (const [id, format, label, given] of [
    ["left-nfa", "jff", "JFLAP", ["-f", file]],
    ["left-dfa", "tikz", "TikZ", ["-f", file]],
    ["right-min", "svg", "SVG", ["[01]*1"]],
    ["right-tree", "svg", "SVG", ["[01]*1"]],
  ]) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#${id} button:text-is("${label}")`)]);
    assert.equal(fs.readFileSync(await download.path(), "utf8"), nerode("show", id.split("-")[1], "--format", format, ...given));
  }

  await drop(page, "right", "scan.pdf", Buffer.from("%PDF-1.7"));
  await page.waitForSelector('#status:has-text("scan.pdf: this is a PDF file")');
  assert.equal(await page.inputValue("#right"), "[01]*1");
  assert.deepEqual(await texts(page, ".drawn .state"), ["q0", "q1", "q2"]);
  await page.press(".drawn .picture button", "Enter");
  await page.fill("#left", "(0*1)+");
  await verdict(page, "Equal");
});

test("an equal pair with groups leads to their comparison", async (t) => {
  const page = await open(t, link({ left: "(a+)a*", right: "(a+?)a*", "left-syntax": "python", "right-syntax": "python" }));
  assert.match(await page.textContent("#verdict"), /not compared.*Matches and groups/s);
  await page.click("#verdict .fix");
  await verdict(page, "Different");
  assert.deepEqual((await texts(page, "#verdict code")).slice(0, 3), ['"aa"', 'group 1 is "aa" at [0, 2]', 'group 1 is "a" at [0, 1]']);
});

test("the right syntax follows the left until it is chosen, and signs have buttons", async (t) => {
  const page = await open(t, link({ right: "a+ε" }));
  await page.selectOption("#left-syntax", "theory");
  assert.equal(await page.inputValue("#right-syntax"), "theory");
  assert.match((await texts(page, ".help"))[1], /^a\+b or a∪b is either/);
  for (const sign of "ε∪") await page.locator(`.signs :text-is("${sign}")`).first().press("Enter");
  await page.keyboard.type("a");
  await verdict(page, "Equal");
  await page.selectOption("#right-syntax", "dragon");
  await page.selectOption("#left-syntax", "regex");
  assert.equal(await page.inputValue("#right-syntax"), "dragon");
});

test("on a wide screen the sides stand side by side, and on a phone no picture is cut off", async (t) => {
  const page = await open(t, link({ left: "(a|b)*abb", right: "(a|b)*ab" }), { viewport: { width: 1400, height: 900 } });
  assert.equal(new Set(await page.$$eval(".side", (all) => all.map((it) => it.offsetTop))).size, 1);
  await page.setViewportSize({ width: 390, height: 800 });
  assert.equal(await page.$$eval("figure, .table", (all) => all.filter((it) => it.scrollWidth > it.clientWidth).length), 0);
});

test("a link shares the whole question", async (t) => {
  const page = await open(t);
  await page.selectOption("#left-syntax", "javascript");
  await page.selectOption("#right-syntax", "python");
  await page.fill("#left", "/a|a+ #%&=/");
  await page.fill("#right", 'r"a+ #%&=|a"');
  await page.fill("[name=alphabet]", "a #%&=");
  for (const control of ["[name=literal]", "[name=lists]", "[value=first]"]) await page.check(control);
  await settled(page);
  assert.deepEqual(await facts(page, "#verdict"), ['"a #%&="', '"a" at [0, 1]', '"a #%&=" at [0, 6]']);

  const other = await open(t, page.url());
  const state = (it) => it.$$eval("form :is(input, select, textarea)", (all) => all.map(({ value, checked }) => [value, checked]));
  assert.deepEqual(await state(other), await state(page));
  assert.equal(await other.innerText("#results"), await page.innerText("#results"));
});

test("a released link opens the same question", async (t) => {
  for (const { fragment, question } of require(inRoot("fixtures/released/a6ec0b3/links/links.json"))) {
    const page = await open(t, PAGE + fragment);
    for (const side of ["left", "right"]) {
      assert.equal(await page.inputValue(`#${side}`), question[side].text.replaceAll("\r\n", "\n"));
      assert.equal(await page.inputValue(`#${side}-syntax`), question[side].syntax);
    }
    assert.equal(await page.inputValue("[name=alphabet]"), question.alphabet);
    const checks = { [`[value=${question.mode}]`]: true, "[name=literal]": question.literal, "[name=lists]": question.lists };
    for (const [control, isOn] of Object.entries(checks)) assert.equal(await page.isChecked(control), isOn);
    assert.equal(await page.locator("#verdict h2").count(), 1);
    assert.equal(await page.locator("mark.error").count(), 0);
  }
});

test("a link's + is the operator, and its unknown syntax is an error", async (t) => {
  const page = await open(t, `${PAGE}#left=a+&right=a&right-syntax=perl`);
  assert.equal(await page.inputValue("#left"), "a+");
  assert.equal(await page.textContent("#right-messages"), "error: there is no syntax `perl`");
});

test("a link's parts that mean nothing are named, until the question is changed", async (t) => {
  const page = await open(t, `${PAGE}#left=a&b&right=a&mode=matches&literal=yes`);
  assert.match(await page.textContent("#link-notice"), /^The link has “b”, “mode=matches”, which/);
  await page.fill("#left", "b");
  assert.equal(await page.textContent("#link-notice"), "");
});

test("markup stays text, from a link and from a file", async (t) => {
  const hostile = "</script><img src=x onerror=alert`1`>\"'&amp;";
  const page = await open(t, link({ left: hostile, right: `${hostile}x`, "left-file": hostile }));
  assert.equal((await facts(page, "#verdict"))[0], JSON.stringify(hostile));
  const automaton = JSON.parse(nerode("show", "min", "--format", "json", "a"));
  await drop(page, "right", `${hostile}.json`, Buffer.from(JSON.stringify(automaton).replaceAll('"M0"', JSON.stringify(hostile))));
  await page.waitForSelector('#right-facts:has-text("an automaton")');
  await settled(page);
  assert.ok((await texts(page, "#right-dfa td")).some((cell) => cell.includes("</script><img")));
  assert.equal(await page.locator("img, #results script").count(), 0);
});

test("a keystroke ends the work on a hard pair, and left alone it ends in a plain message", async (t) => {
  const page = await open(t, link({ right: "[ab]*" }));
  await page.fill("#left", HARD);
  await page.waitForSelector('#status:text("Working")');
  const ended = new Promise((resolve) => page.workers()[0].on("close", resolve));
  await page.keyboard.type("|[ab]*");
  await ended;
  await verdict(page, "Equal");

  await page.fill("#left", HARD);
  await verdict(page, "No verdict");
  assert.match(await page.textContent("#verdict p"), /^this is too hard for the page: .* limit\./);
});

test("the answers on the fixtures are the command's", async (t) => {
  const page = await open(t);
  const ask = async (values) => {
    await page.evaluate((address) => new Promise((resolve) => {
      addEventListener("hashchange", () => resolve(), { once: true });
      location.href = address;
    }), link(values));
    await settled(page);
  };
  const rows = (name) => fs.readFileSync(inRoot(`fixtures/${name}`), "utf8").trimEnd().split("\n").map((row) => row.split("\t"));
  const patterns = rows("patterns.tsv");
  for (const [index, [, syntax, left]] of patterns.entries()) {
    const [, other, right] = patterns[(index + 1) % patterns.length];
    for (const mode of ["whole", "search"]) {
      await ask({ left, right, "left-syntax": syntax, "right-syntax": other, mode });
      const flags = ["--left-syntax", syntax, "--right-syntax", other, ...(mode === "search" ? ["--search"] : [])];
      await assertAsTheCommand(page, [...flags, "--", left, right]);
    }
  }
  const lines = rows("sample.in").flat().filter((line) => line !== "#");
  for (let at = 0; at < lines.length; at += 2) {
    await ask({ left: lines[at], right: lines[at + 1], "left-syntax": "judge", "right-syntax": "judge" });
    await assertAsTheCommand(page, ["--syntax", "judge", lines[at], lines[at + 1]]);
  }
  const dfas = fs.readdirSync(inRoot("fixtures/dfas")).filter((name) => name.endsWith(".txt")).map((name) => `dfas/${name}`);
  const files = ["even-b.json", "version-1.json", "number.txt", "ends-in-01.jff", ...dfas].map((name) => inRoot(`fixtures/${name}`));
  for (let at = 0; at + 1 < files.length; at += 2) {
    const [left, right] = files.slice(at, at + 2).map((file) => fs.readFileSync(file, "utf8"));
    await ask({ left, right, "left-syntax": "dragon", "right-syntax": "dragon" });
    await assertAsTheCommand(page, ["--syntax", "dragon", "-f", files[at], "-f", files[at + 1]]);
    const strings = nerode("strings", "--readable", "--first", "12", "--syntax", "dragon", "-f", files[at]).trimEnd().split("\n");
    assert.deepEqual(await texts(page, "#left-facts dd:nth-of-type(2) code"), strings);
  }
  for (const [name, syntax, left] of rows("errors.tsv").filter((row) => row[2])) {
    await ask({ left, "left-syntax": syntax });
    const { stderr } = spawnSync(process.env.NERODE, ["show", "tree", "--syntax", syntax, "--", left], { encoding: "utf8" });
    assert.equal((await texts(page, "#left-messages .error"))[0].split(": ")[1], `column ${stderr.split(":")[3]}`, name);
  }
});

for (const colorScheme of ["light", "dark"]) {
  test(`each example has a verdict, fits a phone, and passes axe in ${colorScheme} mode`, async (t) => {
    const page = await open(t, PAGE, { colorScheme, viewport: { width: 390, height: 800 } });
    await page.evaluate(axe.source);
    const headings = ["Not equal: superset", "Equal", "Not equal: subset", "Different", "Not equal: superset"];
    for (const [index, heading] of headings.entries()) {
      await page.locator("nav a").nth(index).click();
      await verdict(page, heading);
      await settled(page);
      assert.ok(await page.locator("#stages svg").count());
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      const { violations } = await page.evaluate("axe.run({ preload: false })");
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`), []);
    }
  });
}
