import { get } from "../lib/api.js";
import { h, note } from "../lib/dom.js";
import { moneyPer, number, price, signed } from "../lib/format.js";
import { table } from "../lib/table.js";
import { card } from "../lib/widgets.js";

/** @type {Record<MarginalUnit["kind"], string>} */
const WHY = {
  generator: "its own cost",
  ramp: "its ramp",
  reserve: "its reserve",
  storage: "stored energy",
  "dc-line": "a DC line",
  "lost-load": "lost load",
};

/** @param {string} path of the interval @param {string} bus @returns {Promise<PriceExplanation>} */
export const explainPrice = (path, bus) => get(`v1/${path}/buses/${encodeURIComponent(bus)}/price`);

/** @param {LimitShare} share */
function limitName({ kind, id, outage }) {
  return {
    branch: `Limit of ${id}`,
    group: `Limit of group ${id}`,
    contingency: `Limit of ${id} after losing ${outage}`,
    "lost-load": "Cut to the price of lost load",
    other: "Other limits",
  }[kind];
}

/** Of one bus or several, each once. @param {PriceExplanation[]} buses */
export const marginalUnits = (buses) => [
  ...new Map(buses.flatMap((bus) => bus.marginalUnits).map((unit) => [`${unit.kind} ${unit.id}`, unit])).values(),
];

/** @param {PriceExplanation[]} buses one, or the two ends of a line @param {Child} tools */
export function priceCard(buses, tools) {
  /** @typedef {{name: Child, values: number[]}} Part */
  /** @type {Map<string, Part>} */
  const limits = new Map();
  buses.forEach(({ shares }, end) =>
    shares.forEach((share) => {
      const name = limitName(share);
      const part = limits.get(name) ?? { name, values: buses.map(() => 0) };
      part.values[end] += share.share;
      limits.set(name, part);
    }),
  );
  const size = (/** @type {Part} */ { values: [first, second = 0] }) => Math.abs(second - first);
  const references = [...new Set(buses.map((bus) => bus.referenceBus))];
  /** @type {Part[]} */
  const parts = [
    { name: h("b", {}, "Price"), values: buses.map((bus) => bus.price) },
    { name: `Energy, as at bus ${references.join(" and ")}`, values: buses.map((bus) => bus.energyPrice) },
    ...(buses[0].lossPrice == null ? [] : [{ name: "Losses", values: buses.map((bus) => bus.lossPrice ?? 0) }]),
    ...[...limits.values()].sort((one, other) => size(other) - size(one)),
  ];
  const money = (/** @type {number} */ value) => number(value, 2);
  /** @type {(Column<Part> | false)[]} */
  const columns = [
    { title: moneyPer("MWh"), cell: ({ name }) => name },
    ...buses.map(({ bus }, end) => ({
      title: `Bus ${bus}`,
      unit: "",
      cell: (/** @type {Part} */ { values }) => money(values[end]),
    })),
    buses.length > 1 && { title: "Difference", unit: "", cell: ({ values }) => signed(values[1] - values[0], money) },
  ];
  /** @type {Column<MarginalUnit>[]} */
  const unitColumns = [
    { title: "Marginal unit", cell: ({ id }) => id },
    { title: "Bus", cell: ({ bus }) => bus },
    { title: "Priced by", cell: ({ kind }) => WHY[kind] },
    { title: "Output", unit: "MW", cell: ({ mw }) => number(mw, 1) },
    { title: "Price", unit: moneyPer("MWh"), cell: (unit) => money(unit.price) },
  ];
  const units = marginalUnits(buses);
  return card(
    {
      title: "Why this price",
      about:
        buses.length > 1
          ? "At both ends of the line. The parts add up to each price."
          : `One more MW at bus ${buses[0].bus} costs ${price(buses[0].price)}, the sum of these parts.`,
      tools,
    },
    table("Parts of the price", columns, parts, 7).node,
    units.length > 0 ? table("Marginal units", unitColumns, units, 4).node : note("No unit is between its limits."),
  );
}
