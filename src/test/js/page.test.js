// Started by BrowserIT, which provides the server and the workbooks. SCREENSHOTS names a folder to save pictures in.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { chromium } = require("../../../.ci/node_modules/playwright-core");

const { ADDRESS, BOOKS, CHROMIUM, SCREENSHOTS, TOKEN } = process.env;
let browser;

before(async () => {
  browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-quic", "--disable-gpu"] });
});
after(() => browser.close());

/** Opens a page that may reach this server alone; the pane gets the stand-in in place of Office.js. */
async function open(t, width, standIn) {
  const page = await browser.newPage({ viewport: { width, height: 900 }, locale: "en-US" });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
  await page.route(
    (url) => !url.href.startsWith(ADDRESS),
    (route) => {
      if (standIn && route.request().url().endsWith("/office.js")) {
        return route.fulfill({ path: path.join(__dirname, "office-stand-in.js") });
      }
      faults.push(route.request().url());
      return route.abort();
    },
  );
  if (standIn) {
    const file = [...fs.readFileSync(path.join(BOOKS, standIn.book))];
    await page.addInitScript((given) => Object.assign(window, { standIn: given }), { ...standIn, file, calls: [] });
  }
  t.after(async () => {
    if (SCREENSHOTS) {
      await page.screenshot({ path: path.join(SCREENSHOTS, `${t.name.slice(0, 20)}.png`) });
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    assert.deepEqual(faults, []);
    await page.close();
  });
  await page.goto(ADDRESS + (standIn ? "pane" : ""));
  await page.locator("#lessons option").first().waitFor({ state: "attached" });
  return page;
}

async function signIn(page) {
  await page.getByLabel("Access token").waitFor();
  await page.keyboard.type(TOKEN);
  await page.keyboard.press("Enter");
}

async function figures(page) {
  return (await page.locator("dd").allTextContents()).map((text) => Number(text.replaceAll(",", "")));
}

async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  assert.equal(fs.readFileSync(await download.path(), "latin1").slice(0, 2), "PK");
  return download.suggestedFilename();
}

test("what was read, and what was left out", async (t) => {
  const page = await open(t, 360);
  await page.locator("#file").setInputFiles(path.join(BOOKS, "untidy.xlsx"));
  await signIn(page);
  await page
    .getByText("2 products, 7 units on hand, and a forecast of 300 units: 4,000 at cost, 11,000 at retail")
    .click();
  assert.deepEqual(await page.locator("#read-used tr", { hasText: "In Stock" }).locator("td").allTextContents(), [
    "In StockBuy!G1",
    "On Hand",
    "7",
  ]);
  assert.deepEqual(await page.locator("#read-left-out li:visible").allTextContents(), [
    "Buy!H:H (<b>Rank</b>): Not a column that Holdback reads",
    "Buy!4:4 (Total): A total",
  ]);
});

test("by keyboard alone: choose, read, try a budget, download", async (t) => {
  const page = await open(t, 900);
  await page.keyboard.press("Tab");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Enter")]);
  await chooser.setFiles(path.join(BOOKS, "hundred.xlsx"));
  await signIn(page);
  await page.getByText("Your plan for hundred.xlsx").waitFor();
  const reply = await fetch(`${ADDRESS}api/plan`, {
    method: "POST",
    body: fs.readFileSync(path.join(BOOKS, "hundred.xlsx")),
    headers: { Accept: "application/json", Authorization: `Bearer ${TOKEN}` },
  });
  const plan = await reply.json();
  assert.deepEqual(
    (await figures(page)).slice(0, 3),
    [plan.firstSpend, plan.holdback, plan.expectedProfit].map(Math.round),
  );
  assert.equal(await page.locator("#orders tr").count(), 100);
  assert.equal(await page.locator("#curve polyline").count(), 2);

  await page.keyboard.press("Tab");
  assert.equal(await downloaded(page, () => page.keyboard.press("Enter")), "hundred.plan.xlsx");
  await page.keyboard.press("Tab");
  const waits = [];
  for (const key of ["PageDown", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft"]) {
    const shown = await page.locator("#summary").textContent();
    const started = Date.now();
    await page.keyboard.press(key);
    await page.waitForFunction((old) => document.getElementById("summary").textContent !== old, shown);
    waits.push(Date.now() - started);
  }
  t.diagnostic(`slider, 100 products: ${waits.join(", ")} ms`);
  const [spend, holdback, profit] = await figures(page);
  assert.ok(Math.abs(spend + holdback - Number(await page.locator("#budget").inputValue())) <= 1);
  assert.ok(profit < plan.expectedProfit);
});

test("a dropped workbook's text and name stay text", async (t) => {
  const page = await open(t, 320);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "<b>x.xlsx"));
      return transfer;
    },
    [...fs.readFileSync(path.join(BOOKS, "markup.xlsx"))],
  );
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await signIn(page);
  await page.getByText("Your plan for <b>x.xlsx").waitFor();
  assert.match(await page.locator("#orders").textContent(), /<img src=x/);
  assert.equal(await page.locator("main img, main b").count(), 0);
});

test("problems are listed with their cells, and the template and lessons download", async (t) => {
  const page = await open(t, 900);
  await page.setInputFiles("#file", path.join(BOOKS, "bad.xlsx"));
  await signIn(page);
  await page.getByText('Costs!B3: Price for SCARF-02 is "<img').waitFor();
  assert.equal(await downloaded(page, () => page.click("#download-problems")), "bad.problems.xlsx");
  assert.equal(await downloaded(page, () => page.click("#template")), "holdback-template.xlsx");
  await page.selectOption("#lessons", "tight-budget");
  assert.equal(await downloaded(page, () => page.click("#lesson")), "tight-budget.xlsx");
});

test("the pane plans the open workbook and opens the result", async (t) => {
  const page = await open(t, 320, { book: "hundred.xlsx" });
  await page.getByRole("button", { name: "Plan this workbook" }).click();
  await signIn(page);
  await page.getByText("The result has opened").waitFor();
  assert.equal(await page.textContent("#planned-title"), "Your plan for autumn.xlsx");
  assert.deepEqual(await page.evaluate(() => window.standIn.calls), ["close", "open PK"]);
});

test("in the pane, clicking a problem selects its cell", async (t) => {
  const page = await open(t, 320, { book: "bad.xlsx" });
  await page.getByRole("button", { name: "Plan this workbook" }).click();
  await signIn(page);
  await page.getByRole("button", { name: "Costs!B3" }).click();
  assert.deepEqual(await page.evaluate(() => window.standIn.calls), ["close", "activate Costs", "select B3"]);
});

for (const mode of ["unsupported", "failing"]) {
  test(`${mode} hand-over falls back to choosing a file`, async (t) => {
    const page = await open(t, 320, { book: "bad.xlsx", mode });
    if (mode === "failing") {
      await page.click("#plan-open");
    }
    await page.getByText("cannot hand over").waitFor();
    await page.setInputFiles("#file", path.join(BOOKS, "markup.xlsx"));
    await signIn(page);
    await page.getByRole("button", { name: "Open the result" }).click();
    await page.getByText("The result has opened").waitFor();
    assert.deepEqual(await page.evaluate(() => window.standIn.calls), ["open PK"]);
  });
}
