import { get } from "../lib/api.js";
import { h, note, row } from "../lib/dom.js";
import { amount, counted, moneyPer, NONE, number, percent, pollutant, signed, time } from "../lib/format.js";
import { address } from "../lib/router.js";
import { runBadge, runTitle } from "../lib/status.js";
import { meter, table } from "../lib/table.js";
import { card, empty, figures, heading, warnings } from "../lib/widgets.js";

/** @param {Page} page */
export async function compareView({ ids: [firstId, secondId] }) {
  /** @type {Comparison} */
  const comparison = await get(`v1/runs/${firstId}/compare/${secondId}`, { limit: 200 });
  return [
    heading(
      "Comparison",
      "Every change is B less A.",
      h("a", { class: "button", href: address(`runs/${secondId}/compare/${firstId}`) }, "Swap A and B"),
    ),
    h("div", { class: "halves" }, side("A", comparison.first), side("B", comparison.second)),
    warnings(comparison.cautions),
    figures([
      changed("Cost", moneyPer(), comparison.cost, number),
      ...comparison.emissionTonnes
        .slice(0, 3)
        .map((change) => changed(`Emissions of ${pollutant(change.id)}`, "t", change, amount)),
      changed("Demand", "MWh", comparison.demandMwh, amount),
      changed("Unserved load", "MWh", comparison.unservedMwh, amount),
      changed("Messages", "", comparison.messages, number),
    ]),
    requestCard(comparison.request),
    h(
      "div",
      { class: "halves" },
      changesCard("Energy by generator", "Generator", "MWh", comparison.energyMwh, (value) => number(value, 1)),
      changesCard("Mean price by bus", "Bus", moneyPer("MWh"), comparison.meanPrices, (value) => number(value, 2)),
      comparison.emissionTonnes.length > 3 &&
        changesCard("Emissions", "Pollutant", "t", { changed: 0, largest: comparison.emissionTonnes }, amount),
    ),
  ];
}

/** @param {string} letter @param {Run} run */
function side(letter, run) {
  return h(
    "div",
    { class: "card" },
    row(h("h2", {}, `${letter} · `, h("a", { href: address(`runs/${run.id}`) }, runTitle(run))), runBadge(run)),
    note(
      `${run.gridName}, version ${run.gridVersion} · ${counted(run.progress.done, "interval")} · submitted on ${time(run.createdAt)}`,
    ),
  );
}

/** @param {string} title @param {string} unit @param {Change} change @param {(value: number | null) => string} format */
function changed(title, unit, { first, second, change }, format) {
  const relative = first && change ? ` (${signed(change / Math.abs(first), (fraction) => percent(fraction, 1))})` : "";
  return {
    title,
    value: signed(change, format),
    unit,
    note: `${format(first)} → ${format(second)} ${unit}${relative}`,
  };
}

/** @param {Comparison["request"]} changes */
function requestCard(changes) {
  /** @type {Column<Comparison["request"][0]>[]} */
  const columns = [
    { title: "Field", cell: ({ field }) => h("code", {}, field) },
    { title: "A", cell: ({ first }) => inWords(first) },
    { title: "B", cell: ({ second }) => inWords(second) },
  ];
  return card(
    { title: "What differed in the request" },
    changes.length ? table("Differences", columns, changes, 25).node : empty("The requests are the same"),
  );
}

/** @param {unknown} value @returns {Child} */
function inWords(value) {
  if (Array.isArray(value)) return value.length ? value.map((entry) => h("div", {}, inWords(entry))) : NONE;
  if (value == null) return NONE;
  if (typeof value !== "object") return String(value);
  return Object.entries(value)
    .filter(([, part]) => part != null)
    .map(([name, part], at) => [h("span", { class: "muted" }, `${at ? ", " : ""}${name} `), String(part)]);
}

/** @param {string} title @param {string} kind @param {string} unit @param {Largest} changes @param {(value: number | null) => string} format */
function changesCard(title, kind, unit, { changed: count, largest }, format) {
  const most = Math.max(...largest.map(({ change }) => Math.abs(change ?? 0)));
  /** @type {Column<ElementChange>[]} */
  const columns = [
    { title: kind, cell: ({ id }) => id },
    { title: "A", unit, cell: ({ first }) => format(first) },
    { title: "B", unit, cell: ({ second }) => format(second) },
    {
      title: "Change",
      unit,
      cell: ({ change }) => meter(change == null ? null : change / (most || 1), signed(change, format)),
    },
  ];
  const about =
    count > largest.length
      ? `The ${largest.length} largest of ${counted(count, "change")}`
      : count > 0 && "Largest change first";
  return card({ title, about }, largest.length ? table(title, columns, largest).node : empty("Nothing changed"));
}
