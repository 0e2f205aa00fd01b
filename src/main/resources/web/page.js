// What the page does: takes a workbook, plans it, and plans it again for another budget.
import * as api from "./api.js";
import * as excel from "./excel.js";
import { amount, byId, save, showFindings, showPlan } from "./view.js";

/**
 * @typedef {object} Work
 * @property {File} file
 * @property {boolean} open whether it is the workbook that is open in Excel
 * @property {number} [budget] the one tried, in place of the workbook's own
 * @property {api.Plan} [original] the plan at the workbook's own budget
 * @property {boolean} [replanning]
 */

const chooser = /** @type {HTMLInputElement} */ (byId("file"));
const slider = /** @type {HTMLInputElement} */ (byId("budget"));
const lessonList = /** @type {HTMLSelectElement} */ (byId("lessons"));

/** @type {Work | undefined} */
let current;
let inExcel = false;
let tasks = 0;

/** @param {string} words */
function say(words) {
  byId("status").textContent = words;
}

/**
 * Runs a task with progress showing. If the server wants its token, asks for it and runs the task again.
 * @param {string} doing
 * @param {() => Promise<string | undefined>} task which returns what to say afterwards
 */
async function busy(doing, task) {
  tasks++;
  say(doing);
  byId("progress").hidden = false;
  try {
    say((await task()) ?? "");
  } catch (failure) {
    say(failure instanceof Error ? failure.message : String(failure));
    if (failure instanceof api.ServerError && failure.status === 401) {
      askForToken(() => busy(doing, task));
    }
  } finally {
    byId("progress").hidden = --tasks === 0;
  }
}

/** @param {() => void} then */
function askForToken(then) {
  const field = /** @type {HTMLInputElement} */ (byId("token"));
  byId("sign-in").hidden = false;
  field.focus();
  byId("sign-in").onsubmit = (event) => {
    event.preventDefault();
    api.setToken(field.value);
    byId("sign-in").hidden = true;
    then();
  };
}

/**
 * @param {Work} work
 * @param {api.Plan | {problems: api.Finding[]}} answer
 */
function show(work, answer) {
  /** @param {string} cell */
  const select = (cell) => excel.select(cell).catch(() => say(`Excel could not select ${cell}.`));
  const refused = "problems" in answer;
  byId("refused").hidden = !refused;
  if (refused) {
    byId("planned").hidden = true;
    byId("refused-title").textContent = `No plan was made for ${work.file.name}`;
    showFindings("problems", answer.problems, work.open ? select : undefined);
    return;
  }
  byId("planned").hidden = false;
  byId("planned-title").textContent =
    `${answer.stage === "first" ? "Your plan" : "Your second order"} for ${work.file.name}`;
  byId("open-result").hidden = !inExcel;
  byId("budget-reset").hidden = work.budget === undefined;
  showFindings("warnings", answer.warnings, work.open ? select : undefined);
  // With groups the curve scales every budget and the slider only one, so the first curve no longer holds.
  showPlan(answer, (answer.budgetGroups ? answer : (work.original ?? answer)).budgetCurve);
}

/** @param {api.Plan} plan */
function setUpSlider(plan) {
  const main = plan.budgetGroups ? plan.budgetGroups.find((group) => group.group === null)?.budget : plan.budget;
  const budgets = plan.budgetCurve.map((point) => point.budget);
  const [low, high] =
    plan.budgetGroups && main ? [0.4 * main, 1.6 * main] : [Math.min(...budgets), Math.max(...budgets)];
  byId("budget-box").hidden = main === undefined || !(high > low);
  byId("budget-name").textContent = plan.budgetGroups ? "main budget" : "budget";
  const step = 10 ** Math.floor(Math.log10((high - low) / 25));
  Object.assign(slider, { min: Math.ceil(low / step) * step, max: Math.floor(high / step) * step, step });
  slider.valueAsNumber = main ?? high;
  byId("budget-shown").textContent = main === null || main === undefined ? "unlimited" : amount(main);
}

/**
 * @param {File} file
 * @param {boolean} open
 */
function start(file, open) {
  /** @type {Work} */
  const work = { file, open };
  current = work;
  byId("planned").hidden = true;
  byId("refused").hidden = true;
  return busy(`Planning ${file.name}…`, async () => {
    // A chosen file can no longer be read once it is saved again, so the page keeps what it planned.
    work.file = new File([await file.arrayBuffer()], file.name);
    const answer = await api.plan(work.file, undefined);
    if (work !== current) {
      return undefined;
    }
    show(work, answer);
    byId("problems" in answer ? "refused-title" : "planned-title").focus();
    if ("problems" in answer) {
      return undefined;
    }
    work.original = answer;
    setUpSlider(answer);
    return open ? openResult(work) : undefined;
  });
}

/** @param {Work} work */
async function openResult(work) {
  say("Opening the result…");
  const { file } = await api.result(work.file, work.budget);
  return excel.show(file).then(
    () => "The result has opened in a new window. Save it to keep it.",
    () => "Excel could not open the result. Download it instead.",
  );
}

/**
 * Keeps one request in flight, and ends on the budget that was asked for last.
 * @param {Work} work
 */
async function replan(work) {
  work.replanning = true;
  try {
    let planned;
    do {
      planned = work.budget;
      const answer = await api.plan(work.file, planned);
      if (work !== current) {
        return;
      }
      if ("problems" in answer) {
        throw new Error(answer.problems[0].message);
      }
      show(work, answer);
      say("");
    } while (planned !== work.budget);
  } catch (failure) {
    say(`The plan shown is not for this budget. ${failure instanceof Error ? failure.message : ""}`);
  } finally {
    work.replanning = false;
  }
}

/** @param {number | undefined} budget */
function tryBudget(budget) {
  if (current) {
    current.budget = budget;
    if (!current.replanning) {
      replan(current);
    }
  }
}

/**
 * @param {string} doing
 * @param {() => Promise<[Blob, string]>} fetchFile
 */
function download(doing, fetchFile) {
  return busy(doing, async () => {
    const [file, name] = await fetchFile();
    save(file, name);
    return `Downloaded ${name}.`;
  });
}

function downloadResult() {
  const work = /** @type {Work} */ (current);
  return download("Writing the workbook…", async () => {
    const { file, suffix } = await api.result(work.file, work.budget);
    return [file, work.file.name.replace(/\.[^.]*$/, "") + suffix];
  });
}

function offerChoosing() {
  byId("plan-open").hidden = true;
  byId("choose").className = "primary";
  say("This Excel cannot hand over the open workbook. Save it, and choose it here.");
}

byId("choose").onclick = () => chooser.click();
chooser.onchange = () => {
  const file = chooser.files?.[0];
  chooser.value = "";
  if (file) {
    start(file, false);
  }
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  const file = event.dataTransfer?.files[0];
  if (file) {
    start(file, false);
  }
};
slider.oninput = () => {
  byId("budget-shown").textContent = amount(slider.valueAsNumber);
  tryBudget(slider.valueAsNumber);
};
byId("budget-reset").onclick = () => {
  setUpSlider(/** @type {api.Plan} */ (current?.original));
  slider.focus();
  tryBudget(undefined);
};
byId("download").onclick = downloadResult;
byId("download-problems").onclick = downloadResult;
byId("open-result").onclick = () => busy("", () => openResult(/** @type {Work} */ (current)));
byId("plan-open").onclick = () => excel.openWorkbook().then((file) => start(file, true), offerChoosing);
byId("template").onclick = () =>
  download("Making the template…", async () => [await api.file("/api/template"), "holdback-template.xlsx"]);
byId("lesson").onclick = () => {
  const name = lessonList.value;
  download("Making the lesson…", async () => [await api.file(`/api/lessons/${name}`), `${name}.xlsx`]);
};

api.lessons().then(
  (lessons) => lessonList.replaceChildren(...lessons.map((lesson) => new Option(lesson.title, lesson.name))),
  (failure) => say(failure.message),
);
excel.isHost().then((hosted) => {
  inExcel = hosted;
  if (hosted && excel.canHandOverFile()) {
    byId("plan-open").hidden = false;
    byId("choose").className = "";
  } else if (hosted) {
    offerChoosing();
  }
});
