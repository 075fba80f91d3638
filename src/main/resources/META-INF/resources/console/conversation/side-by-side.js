import { get, send } from "../lib/api.js";
import { fill, h, stack } from "../lib/dom.js";
import { bytes, duration, moneyPer, NONE, number, percent, tiny, withUnit } from "../lib/format.js";
import { address } from "../lib/router.js";
import { SOLVERS, statusBadge, unfinished } from "../lib/status.js";
import { table } from "../lib/table.js";
import { action, card, empty, failure, forOperators, keepUpdating, notice } from "../lib/widgets.js";
import { gapChart } from "./gap.js";

/** @type {[title: string, value: (summary: IntervalSummary) => string][]} */
const MEASURES = [
  ["Cost", ({ costPerHour }) => withUnit(number(costPerHour, 2), moneyPer("h"))],
  ["Relative gap", ({ certificate }) => tiny(certificate?.relativeGap)],
  [
    "Certified by",
    ({ communication: { certifiedBy }, solvedBy }) =>
      certifiedBy && solvedBy === "coordinated" ? "trial prices" : (certifiedBy?.replace("-", " ") ?? NONE),
  ],
  ["Rounds", ({ communication }) => number(communication.rounds)],
  ["Broadcasts", ({ communication }) => number(communication.broadcasts)],
  ["Other messages", ({ communication }) => number(communication.coordinationMessages)],
  ["Sent in all", ({ communication }) => bytes(communication.bytes)],
  ["Time", ({ solveMillis }) => duration(solveMillis / 1000)],
];

/** @param {Page} page @param {string} path @param {"interval" | "window"} noun */
export async function sideBySideCard(page, path, noun) {
  const [body, refusals, outOfDate, tools] = [stack(), stack(), stack(), stack()];
  let shown = "";

  /** Tells whether a solve is still under way. */
  async function update() {
    /** @type {SideBySide} */
    const found = await get(`${path}/side-by-side`);
    if (JSON.stringify(found) !== shown) {
      shown = JSON.stringify(found);
      const missing = found.solves.filter((solve) => !solve.runId);
      fill(
        tools,
        missing.length > 0 && forOperators(action("Solve it the other ways", () => solve(missing), "primary")),
      );
      fill(
        body,
        missing.length === found.solves.length - 1
          ? empty(
              "Not solved the other ways yet",
              "A saving is reported only against a periodic solve that was really run.",
            )
          : results(found),
      );
    }
    return found.solves.some(unfinished);
  }

  async function follow() {
    if (await update()) fill(outOfDate, keepUpdating(page, 500, update));
  }

  /** One solver may be refused, as the central one is when owners keep their costs. @param {Solve[]} solves */
  async function solve(solves) {
    fill(refusals);
    for (const { solver } of solves)
      await send("POST", `${path}/side-by-side/${solver}`).catch((error) => refusals.append(failure(error)));
    await follow();
  }

  await follow();
  return card(
    {
      title: "Side by side",
      about: `The same ${noun}, from the same outputs and prices before it, by each solver${noun === "window" ? ". The cost is that of its first interval." : ""}`,
      tools,
    },
    outOfDate,
    refusals,
    body,
  );
}

/** @param {SideBySide} sideBySide */
function results({ solves, saving }) {
  /** @param {Solve} solve */
  const outcome = ({ runId, status, summary }) =>
    runId && status
      ? h(
          "a",
          { href: address(`runs/${runId}`, { interval: summary?.index }) },
          summary?.fallback ? "fell back" : statusBadge(summary?.status ?? status),
        )
      : "not run";
  /** @type {{title: string, value: (solve: Solve) => Child}[]} */
  const rows = [
    { title: "Outcome", value: outcome },
    ...MEASURES.map(([title, value]) => ({
      title,
      value: (/** @type {Solve} */ { summary }) => (summary ? value(summary) : NONE),
    })),
  ];
  /** @type {Column<(typeof rows)[0]>[]} */
  const columns = [
    { title: "", cell: ({ title }) => title },
    ...solves.map((solve) => ({
      title: SOLVERS[solve.solver],
      unit: "",
      cell: (/** @type {(typeof rows)[0]} */ { value }) => value(solve),
    })),
  ];
  const courses = solves.filter((solve) => solve.epochs.length > 0);
  return [
    saving
      ? notice(
          saving.messages > 0 ? "good" : "warning",
          `Event triggering and sleep sent ${change(saving.messages)} messages than the periodic solve`,
          `That is ${change(saving.broadcasts)} broadcasts, and ${change(saving.bytes)} bytes. Both schedules are certified.`,
        )
      : !solves.some(unfinished) &&
        notice(
          "plain",
          null,
          "No saving is reported: that takes a certified schedule from the event-triggered and the periodic agents.",
        ),
    h(
      "div",
      { class: "wide-narrow" },
      table("Side by side", columns, rows).node,
      courses.length > 1 && stack(gapChart(courses, "messages")),
    ),
  ];
}

/** @param {number} saved as a fraction */
const change = (saved) => `${percent(Math.abs(saved))} ${saved >= 0 ? "fewer" : "more"}`;
