import { get } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { bytes, counted, number, percent, time, tiny } from "../lib/format.js";
import { address } from "../lib/router.js";
import { agentsSpoke, runTitle, SOLVERS } from "../lib/status.js";
import { meter, table } from "../lib/table.js";
import { card, empty, figures, heading, notice, warnings } from "../lib/widgets.js";
import { gapCards } from "./gap.js";
import { graphCard } from "./graph.js";
import { pricesCard } from "./prices.js";
import { rasterCard } from "./raster.js";
import { sideBySideCard } from "./side-by-side.js";

/** @import { Figure } from "../lib/widgets.js" */

/** A window has one conversation, which is kept with its first interval. @param {Page} page */
export async function conversationView(page) {
  const [id, asked] = page.ids;
  /** @type {[Run, IntervalOutline]} */
  const [run, chosen] = await Promise.all([get(`v1/runs/${id}`), get(`console/runs/${id}/intervals/${asked}`)]);
  const span = chosen.summary.window;
  const index = span?.first ?? chosen.summary.index;
  /** @type {IntervalOutline} */
  const { summary } = index === chosen.summary.index ? chosen : await get(`console/runs/${id}/intervals/${index}`);
  const path = `console/conversations/${id}/${index}`;
  const kept = span ? Math.min(run.request.step ?? Infinity, span.intervals) : 1;
  const noun = span ? "window" : "interval";
  /** @param {string} title @param {number} other */
  const step = (title, other) =>
    other >= 0 &&
    other < run.progress.done &&
    h("a", { class: "button", href: address(`runs/${id}/conversation/${other}`) }, title);
  const top = [
    heading(
      "The conversation",
      [
        h("a", { href: address(`runs/${id}`, { interval: asked }) }, runTitle(run)),
        span ? ` · intervals ${index} to ${index + span.intervals - 1}, solved together` : ` · interval ${index}`,
        summary.start && ` · ${time(summary.start)}`,
        ` · ${SOLVERS[run.solver]}`,
      ],
      step(`Earlier ${noun}`, index - 1),
      step(`Later ${noun}`, index + kept),
    ),
    summary.explanation && notice("bad", null, summary.explanation),
    warnings(summary.warnings),
  ];
  const sideBySide = await sideBySideCard(page, path, noun);
  const sent = summary.communication;
  if (!agentsSpoke(sent)) {
    return [
      top,
      h("div", { class: "card" }, empty(`No agent spoke in this ${noun}`, "It was settled without them.")),
      sideBySide,
    ];
  }
  /** @type {ConversationOutline} */
  const outline = await get(path);
  const gaps = outline.epochs.length > 0 && gapCards([{ solver: run.solver, epochs: outline.epochs }]);
  return [
    top,
    counts(summary, outline, run.solver),
    sent.rounds > 0
      ? [
          h("div", { class: "wide-narrow" }, rasterCard(page, path), graphCard(page, path, outline, sent)),
          outline.rounds.length > 0 && pricesCard(outline),
          h("div", { class: "halves" }, gaps),
        ]
      : h("div", { class: "halves" }, answersCard(outline, sent), gaps),
    sideBySide,
    h("details", { class: "card" }, h("summary", {}, "The epochs in figures"), epochTable(outline.epochs)),
  ];
}

/** @param {IntervalSummary} summary @param {ConversationOutline} outline @param {Solver} solver @returns {Figure} */
function certifier({ communication: { certifiedBy }, fallback }, { closingSteps }, solver) {
  const title = "Certified by";
  const steps = counted(closingSteps, "closing step");
  if (fallback) return { title, value: "Fallback", tone: "warning", note: "the central solver answered" };
  if (!certifiedBy) return { title, value: "Nobody", tone: "bad", note: "there is no schedule" };
  if (certifiedBy === "rounds")
    return {
      title,
      value: "The rounds",
      tone: "good",
      note: closingSteps ? `then polished in ${steps}` : "with no closing step",
    };
  return solver === "coordinated"
    ? { title, value: "Trial prices", tone: "good", note: `in ${counted(closingSteps, "step")}` }
    : { title, value: "Closing steps", tone: "warning", note: `${steps} rescued the rounds` };
}

/** @param {IntervalSummary} summary @param {ConversationOutline} outline @param {Solver} solver */
function counts(summary, outline, solver) {
  const sent = summary.communication;
  const { linkCount, epochCount, sleepers, roundsAsleep, wire } = outline;
  const possible = sent.agents * sent.rounds;
  return figures([
    certifier(summary, outline, solver),
    { title: "Agents", value: number(sent.agents), note: possible > 0 && `joined by ${counted(linkCount, "link")}` },
    {
      title: "Rounds",
      value: number(sent.rounds),
      note: possible > 0 ? `in ${counted(epochCount, "epoch")}` : "no agent spoke to another",
    },
    possible > 0 && {
      title: "Slept",
      value: `${number(sleepers)} of ${number(sent.agents)}`,
      note: `${percent(roundsAsleep / possible)} of the agents' rounds`,
    },
    possible > 0 && {
      title: "Broadcasts",
      value: number(sent.broadcasts),
      note: `${percent(sent.broadcasts / possible)} of those possible`,
    },
    { title: "Other messages", value: number(sent.coordinationMessages), note: "to and from the coordinator" },
    { title: "Sent in all", value: bytes(sent.bytes) },
    wire != null && {
      title: "Across the broker",
      value: bytes(wire.bytes),
      note: `${counted(wire.frames, "frame")}, ${number(wire.synchronisationFrames)} to keep in step`,
    },
  ]);
}

/** In place of the raster and the graph, when there were no rounds. @param {ConversationOutline} outline @param {Communication} sent */
function answersCard({ agents }, sent) {
  const rows = agents.toSorted((one, other) => other.coordinationMessages - one.coordinationMessages);
  const most = Math.max(1, rows[0]?.coordinationMessages ?? 0);
  /** @type {Column<(typeof rows)[0]>[]} */
  const columns = [
    { title: "Agent", cell: ({ label }) => label },
    { title: "Messages", unit: "", cell: ({ coordinationMessages: count }) => meter(count / most, number(count)) },
  ];
  const some = rows.length < sent.agents ? `. These are the ${rows.length} busiest.` : "";
  return card(
    {
      title: "Who spoke with the coordinator",
      about: `An agent stays silent when its answer is the one expected${some}`,
    },
    table("Messages by agent", columns, rows, 7).node,
  );
}

/** @param {Progress[]} epochs */
function epochTable(epochs) {
  /** @type {Column<Progress>[]} */
  const columns = [
    { title: "Epoch", cell: (epoch) => epoch.epoch },
    { title: "Rounds so far", unit: "", cell: (epoch) => number(epoch.rounds) },
    { title: "Messages so far", unit: "", cell: (epoch) => number(epoch.messages) },
    { title: "Agents asleep", unit: "", cell: (epoch) => number(epoch.asleep) },
    { title: "Limits carried", unit: "", cell: (epoch) => number(epoch.monitored) },
    { title: "Closing steps", unit: "", cell: (epoch) => number(epoch.closingSteps) },
    { title: "Relative gap", unit: "", cell: (epoch) => tiny(epoch.relativeGap) },
    { title: "Balance error", unit: "MW", cell: (epoch) => tiny(epoch.balanceErrorMw) },
    { title: "Worst overload", unit: "MW", cell: (epoch) => tiny(epoch.worstOverloadMw) },
  ];
  return table("Epochs", columns, epochs).node;
}
