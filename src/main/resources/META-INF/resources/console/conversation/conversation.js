import { get, Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { bytes, counted, number, percent, time, tiny } from "../lib/format.js";
import { address } from "../lib/router.js";
import { runTitle, SOLVERS } from "../lib/status.js";
import { table } from "../lib/table.js";
import { empty, figures, heading, notice, warnings } from "../lib/widgets.js";
import { gapCards } from "./gap.js";
import { graphCard } from "./graph.js";
import { pricesCard } from "./prices.js";
import { rasterCard } from "./raster.js";
import { sideBySideCard } from "./side-by-side.js";

/** @param {Page} page */
export async function conversationView(page) {
  const [id, index] = page.ids;
  const path = `console/conversations/${id}/${index}`;
  /** @type {[Run, List<IntervalSummary>]} */
  const [
    run,
    {
      items: [summary],
    },
  ] = await Promise.all([get(`v1/runs/${id}`), get(`v1/runs/${id}/intervals`, { cursor: index, limit: 1 })]);
  if (!summary) throw new Problem(404, `The run has no finished interval ${index}.`);
  /** @param {string} title @param {number} other */
  const step = (title, other) =>
    other >= 0 &&
    other < run.progress.done &&
    h("a", { class: "button", href: address(`runs/${id}/conversation/${other}`) }, title);
  const top = [
    heading(
      "The conversation",
      [
        h("a", { href: address(`runs/${id}`, { interval: index }) }, runTitle(run)),
        ` · interval ${index}`,
        summary.start && ` · ${time(summary.start)}`,
        ` · ${SOLVERS[run.solver]}`,
      ],
      step("Earlier interval", summary.index - 1),
      step("Later interval", summary.index + 1),
    ),
    summary.explanation && notice("bad", null, summary.explanation),
    warnings(summary.warnings),
  ];
  const sideBySide = await sideBySideCard(page, path);
  if (summary.communication.rounds === 0) {
    return [
      top,
      h("div", { class: "card" }, empty("No agent spoke in this interval", "It was settled without them.")),
      sideBySide,
    ];
  }
  /** @type {ConversationOutline} */
  const outline = await get(path);
  return [
    top,
    counts(summary.communication, outline),
    h("div", { class: "wide-narrow" }, rasterCard(page, path), graphCard(page, path, outline, summary.communication)),
    pricesCard(outline),
    h("div", { class: "halves" }, gapCards([{ solver: run.solver, epochs: outline.epochs }])),
    sideBySide,
    h("details", { class: "card" }, h("summary", {}, "The epochs in figures"), epochTable(outline.epochs)),
  ];
}

/** @param {Communication} sent @param {ConversationOutline} outline */
function counts(sent, { linkCount, epochCount, closingSteps, wire }) {
  return figures([
    { title: "Agents", value: number(sent.agents), note: `joined by ${counted(linkCount, "link")}` },
    { title: "Rounds", value: number(sent.rounds), note: `in ${counted(epochCount, "epoch")}` },
    {
      title: "Broadcasts",
      value: number(sent.broadcasts),
      note: `${percent(sent.broadcasts / (sent.agents * sent.rounds))} of those possible`,
    },
    { title: "Other messages", value: number(sent.coordinationMessages), note: "to and from the coordinator" },
    { title: "Closing steps", value: number(closingSteps), note: "Newton steps with the coordinator" },
    { title: "Sent in all", value: bytes(sent.bytes) },
    wire != null && {
      title: "Across the broker",
      value: bytes(wire.bytes),
      note: `${counted(wire.frames, "frame")}, ${number(wire.synchronisationFrames)} to keep in step`,
    },
  ]);
}

/** @param {Progress[]} epochs */
function epochTable(epochs) {
  /** @type {Column<Progress>[]} */
  const columns = [
    { title: "Epoch", cell: (epoch) => epoch.epoch },
    { title: "Rounds so far", unit: "", cell: (epoch) => number(epoch.rounds) },
    { title: "Messages so far", unit: "", cell: (epoch) => number(epoch.messages) },
    { title: "Limits carried", unit: "", cell: (epoch) => number(epoch.monitored) },
    { title: "Closing steps", unit: "", cell: (epoch) => number(epoch.closingSteps) },
    { title: "Relative gap", unit: "", cell: (epoch) => tiny(epoch.relativeGap) },
    { title: "Balance error", unit: "MW", cell: (epoch) => tiny(epoch.balanceErrorMw) },
    { title: "Worst overload", unit: "MW", cell: (epoch) => tiny(epoch.worstOverloadMw) },
  ];
  return table("Epochs", columns, epochs).node;
}
