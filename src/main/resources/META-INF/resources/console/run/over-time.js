import {
  along,
  BLUE,
  distinctColours,
  GREEN,
  INK,
  ORANGE,
  PRICE_RAMP,
  SERIES,
  STORES,
  VERMILION,
  YELLOW,
} from "../lib/colours.js";
import { h, note, row } from "../lib/dom.js";
import {
  amount,
  counted,
  moneyPer,
  mw,
  NONE,
  number,
  percent,
  pollutant,
  price,
  sentence,
  withUnit,
} from "../lib/format.js";
import { meter, table } from "../lib/table.js";
import { card, empty, finder, linkButton, notice } from "../lib/widgets.js";
import { timeChart } from "./time-chart.js";

/** @import { Cursor, Trace } from "./time-chart.js" */

/** @typedef {Cursor & {networked: boolean, bus: string | null, look: (changes: Query) => void}} Controls */

/** The most points that the server gives, so the longest span in which each is one interval. */
const ZOOMED_INTERVALS = 400;

/** What concerns the whole run. @param {Run} run @param {Timeline} timeline @param {Controls} controls @param {Child} more further cards */
export function overTime(run, timeline, controls, more) {
  const { points } = timeline;
  const scheduled = points.filter((point) => point.outputsMw.length > 0);
  if (scheduled.length === 0) return zoom(run, timeline, controls);
  if (run.progress.total === 1)
    return h(
      "div",
      { class: "halves" },
      shares(timeline),
      controls.networked && limits(timeline, controls, false),
      run.request.commitment && more,
    );
  const emissions = [
    ...new Map(
      scheduled.flatMap((point) => point.emissions).map((emission) => [emissionName(emission), emission]),
    ).values(),
  ];
  // Other pollutants that are neither capped nor priced are in the totals and the downloads.
  const main = emissions.find((emission) => emission.pollutant === "co2") ?? emissions[0];
  const charted = emissions.filter(
    (emission) =>
      emission === main ||
      emission.capTonnesPerHour != null ||
      emission.budgetTonnes != null ||
      emission.pricePerTonne > 0,
  );
  return [
    zoom(run, timeline, controls),
    h(
      "div",
      { class: "halves" },
      generation(timeline, controls),
      prices(timeline, controls),
      more,
      curtailment(points, controls),
      lossesCard(points, controls),
      charted.map((kind) => emissionCard(points, kind, controls)),
      scheduled[0].reserves.map((kind, position) => reserveCard(points, kind, position, controls)),
      controls.networked && limits(timeline, controls, true),
    ),
  ];
}

/** @param {Run} run @param {Timeline} timeline @param {Controls} controls */
function zoom(run, { from, until, intervalsPerPoint }, { index, look }) {
  const part = from > 0 || (run.finishedAt != null && until < run.progress.done);
  if (!part && intervalsPerPoint === 1) return null;
  const start = Math.max(0, Math.min(index - ZOOMED_INTERVALS / 4, run.progress.done - ZOOMED_INTERVALS / 2));
  return row(
    note(
      part && `Showing intervals ${number(from)} to ${number(until - 1)}. `,
      intervalsPerPoint > 1 &&
        `Each step is the mean of ${intervalsPerPoint} intervals; the range of prices keeps its extremes.`,
    ),
    intervalsPerPoint > 1 &&
      linkButton(`Zoom in around interval ${index}`, () => look({ from: start, until: start + ZOOMED_INTERVALS / 2 })),
    part && linkButton("Show the whole run", () => look({ from: null, until: null })),
  );
}

/** @param {UnitGroup[]} groups */
function layers(groups) {
  const colours = distinctColours(groups.map((group) => group.fuel));
  return groups.map(({ name, fromCost, untilCost }, at) => ({
    name: name ?? `units at ${fromCost < untilCost ? `${number(fromCost, 2)} to ` : ""}${price(untilCost)}`,
    colour: groups[0].name == null ? along(PRICE_RAMP, at / Math.max(1, groups.length - 1)) : colours[at],
  }));
}

/** @param {Timeline} timeline @param {Cursor} cursor */
function generation({ groups, points }, cursor) {
  /** @type {Trace[]} */
  const traces = layers(groups).map((layer, at) => ({
    ...layer,
    shape: "area",
    value: (point) => point.outputsMw[at],
    base: ({ outputsMw }) => sumOfSign(outputsMw.slice(0, at), outputsMw[at]),
  }));
  const supplied = (/** @type {TimelinePoint} */ point) => sumOfSign(point.outputsMw, 1) + point.dischargeMw;
  if (points.some((point) => point.chargeMw + point.dischargeMw > 0.005)) {
    traces.push(
      {
        name: "discharging",
        colour: STORES,
        shape: "area",
        base: ({ outputsMw }) => sumOfSign(outputsMw, 1),
        value: (point) => point.dischargeMw || null,
      },
      {
        name: "charging",
        colour: along([STORES, "#ffffff"], 0.5),
        shape: "area",
        base: ({ outputsMw }) => sumOfSign(outputsMw, -1),
        value: (point) => -point.chargeMw || null,
      },
    );
  }
  if (points.some((point) => point.unservedMw > 0.005)) {
    traces.push({
      name: "unserved",
      base: supplied,
      colour: "#7a1f00",
      shape: "area",
      value: (point) => (point.outputsMw.length ? point.unservedMw : null),
    });
  }
  traces.push({ name: "demand", colour: INK, shape: "line", value: (point) => point.demandMw });
  return card(
    { title: "Generation and demand", about: "Cheapest at the bottom. Click a chart to choose an interval." },
    timeChart(
      points,
      cursor,
      { description: "Generation, stacked over time, against demand", unit: "MW", format: mw },
      traces,
    ),
  );
}

/** @param {TimelinePoint[]} points @param {(point: TimelinePoint) => number} power */
const energyMwh = (points, power) =>
  points.reduce(
    (sum, point) => sum + (power(point) * point.minutes * (1 - point.unscheduled / point.intervals)) / 60,
    0,
  );

/** @param {TimelinePoint[]} points @param {Cursor} cursor */
function curtailment(points, cursor) {
  const value = (/** @type {TimelinePoint} */ point) => point.curtailedMw;
  if (!points.some((point) => value(point) > 0.005)) return null;
  return card(
    { title: "Curtailed wind and sun", about: `${amount(energyMwh(points, value))} MWh were available and not used` },
    timeChart(points, cursor, { description: "Curtailment over time", unit: "MW", format: mw, size: "short" }, [
      { name: "curtailed", colour: YELLOW, shape: "area", value },
    ]),
  );
}

/** @param {TimelinePoint[]} points @param {Cursor} cursor */
function lossesCard(points, cursor) {
  const value = (/** @type {TimelinePoint} */ point) => point.lossMw;
  if (!points.some((point) => value(point) > 0)) return null;
  return card(
    { title: "Losses", about: `${amount(energyMwh(points, value))} MWh, without those of DC lines and stores` },
    timeChart(points, cursor, { description: "Losses over time", unit: "MW", format: mw, size: "short" }, [
      { name: "lost", colour: "#e3a982", shape: "area", value },
    ]),
  );
}

/** Output is stacked upwards, and what bidding loads take downwards. @param {number[]} values @param {number} like */
const sumOfSign = (values, like) =>
  values.filter((value) => value < 0 === like < 0).reduce((sum, value) => sum + value, 0);

/** In place of the stack, for a run of one interval. @param {Timeline} timeline */
function shares({ groups, points: [{ outputsMw, demandMw }] }) {
  const rows = layers(groups).map(({ name }, at) => ({
    name,
    outputMw: outputsMw[at],
    share: demandMw > 0 ? outputsMw[at] / demandMw : null,
  }));
  /** @type {Column<(typeof rows)[0]>[]} */
  const columns = [
    { title: "Source", cell: ({ name }) => name },
    { title: "Output", unit: "MW", cell: ({ outputMw }) => number(outputMw, 1) },
    { title: "Share of demand", unit: "", cell: ({ share }) => meter(share, percent(share)) },
  ];
  return card(
    { title: "Generation and demand", about: `Cheapest first, against a demand of ${mw(demandMw)}` },
    table("Generation", columns, rows).node,
  );
}

/** @param {Timeline} timeline @param {Controls} controls */
function prices({ points, buses }, controls) {
  const followed = SERIES.slice(1);
  const spread = points.some(({ prices: all }) => all && all.max - all.min > 0.01);
  /** @type {Trace} */
  const range = {
    name: "lowest to highest bus",
    colour: "#cfe3f1",
    shape: "area",
    base: ({ prices: all }) => all?.min,
    value: ({ prices: all }) => all && all.max - all.min,
    text: ({ prices: all }) => `${number(all?.min, 2)} to ${price(all?.max)}`,
  };
  /** @type {Trace[]} */
  const traces = [
    ...(spread ? [range] : []),
    {
      name: spread ? "mean of the buses" : "every bus",
      colour: BLUE,
      shape: "line",
      value: ({ prices: all }) => all?.mean,
    },
    ...(spread || controls.bus ? buses : []).map(
      (bus, at) =>
        /** @type {Trace} */ ({
          name: `bus ${bus}`,
          colour: followed[at],
          shape: "line",
          value: (point) => point.busPrices[at],
        }),
    ),
  ];
  return card(
    {
      title: "Prices",
      about: "The cost of one more MW of load at a bus",
      tools: finder("Follow a bus", controls.bus, (bus) => controls.look({ bus })),
    },
    controls.bus && buses.length === 0 && notice("warning", null, `This grid has no bus “${controls.bus}”.`),
    timeChart(points, controls, { description: "Bus prices over time", unit: moneyPer("MWh"), format: price }, traces),
  );
}

/** @param {Emission} emission */
export const emissionName = (emission) =>
  pollutant(emission.pollutant) + (emission.area == null ? "" : ` in area ${emission.area}`);

/** @param {Reserve} reserve */
export const reserveName = ({ direction, minutes, area }) =>
  `${sentence(direction)}ward reserve within ${minutes} min${area == null ? "" : ` in area ${area}`}`;

/** @param {TimelinePoint[]} points @param {Emission} kind @param {Cursor} cursor */
function emissionCard(points, kind, cursor) {
  const find = (/** @type {TimelinePoint} */ point) =>
    point.emissions.find((emission) => emissionName(emission) === emissionName(kind));
  const cap = kind.capTonnesPerHour;
  const priced = points.some((point) => (find(point)?.pricePerTonne ?? 0) > 0.005);
  const format = (/** @type {number} */ value) => withUnit(amount(value), "t/h");
  /** @type {Trace[]} */
  const traces = [{ name: "emitted", colour: "#aab7c4", shape: "area", value: (point) => find(point)?.tonnesPerHour }];
  if (cap != null) traces.push({ name: "cap", colour: VERMILION, shape: "dashed", value: () => cap });
  if (priced) {
    traces.push({
      name: "price (right)",
      colour: BLUE,
      shape: "line",
      right: true,
      value: (point) => find(point)?.pricePerTonne,
      text: (point) => withUnit(number(find(point)?.pricePerTonne, 2), moneyPer("t")),
    });
  }
  const title = `Emissions of ${emissionName(kind)}`;
  return card(
    {
      title,
      about:
        kind.budgetTonnes != null
          ? `Against a budget of ${amount(kind.budgetTonnes)} t for the whole run`
          : cap == null
            ? "No cap"
            : `Against a cap of ${format(cap)}`,
    },
    timeChart(
      points,
      cursor,
      {
        description: `${title} over time`,
        unit: "t/h",
        rightUnit: priced ? moneyPer("t") : undefined,
        format,
        size: "short",
      },
      traces,
    ),
  );
}

/** @param {TimelinePoint[]} points @param {Reserve} kind @param {number} position @param {Cursor} cursor */
function reserveCard(points, kind, position, cursor) {
  const required = points.flatMap((point) => point.reserves[position]?.requiredMw ?? []);
  const [least, most] = [Math.min(...required), Math.max(...required)];
  /** @type {Trace[]} */
  const traces = [
    {
      name: "held",
      colour: along([GREEN, "#ffffff"], 0.6),
      shape: "area",
      value: (point) => point.reserves[position]?.heldMw,
    },
    { name: "required", colour: INK, shape: "dashed", value: (point) => point.reserves[position]?.requiredMw },
    {
      name: "price (right)",
      colour: ORANGE,
      shape: "line",
      right: true,
      value: (point) => point.reserves[position]?.pricePerMwh,
      text: (point) => price(point.reserves[position]?.pricePerMwh),
    },
  ];
  return card(
    { title: reserveName(kind), about: `${least < most - 0.05 ? `${amount(least)} to ` : ""}${mw(most)} required` },
    timeChart(
      points,
      cursor,
      {
        description: "Reserve over time",
        unit: "MW",
        rightUnit: moneyPer("MWh"),
        format: mw,
        size: "short",
      },
      traces,
    ),
  );
}

/** @param {Timeline} timeline @param {Cursor} cursor @param {boolean} several whether the run has several intervals */
function limits({ limits: rows, limitCount }, cursor, several) {
  /** @type {(Column<BindingLimit> | false)[]} */
  const columns = [
    { title: "Limit", cell: ({ id, route }) => [id, h("span", { class: "muted" }, ` ${route ?? "group"}`)] },
    rows.some((limit) => limit.outage) && { title: "After losing", cell: ({ outage }) => outage ?? NONE },
    several && { title: "Intervals", unit: "", cell: ({ intervals }) => number(intervals) },
    { title: "Flow", unit: "MW", cell: ({ flowMw }) => number(flowMw, 1) },
    {
      title: several ? "Top shadow price" : "Shadow price",
      unit: moneyPer("MWh"),
      cell: ({ shadowPrice }) => number(shadowPrice, 2),
    },
    several && { title: "In interval", unit: "", cell: ({ index }) => linkButton(index, () => cursor.choose(index)) },
  ];
  return card(
    { title: "Binding lines", about: "A shadow price is what one more MW of the limit would save in an hour" },
    rows.length ? table("Binding lines", columns, rows, 5).node : empty("No line limits the schedule"),
    limitCount >= 20 &&
      note(
        `From each interval's 20 dearest limits${limitCount > rows.length ? `: ${rows.length} of ${counted(limitCount, "limit")}` : ""}. The table of branches has them all.`,
      ),
  );
}
