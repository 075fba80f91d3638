import { get } from "../lib/api.js";
import { chart, clipped, tooltip, xAxis, yAxis } from "../lib/chart.js";
import { along, PRICE_RAMP } from "../lib/colours.js";
import { fill, h, row, stack } from "../lib/dom.js";
import {
  amount,
  counted,
  duration,
  moneyPer,
  mw,
  NONE,
  number,
  percent,
  price,
  time,
  tiny,
  withUnit,
} from "../lib/format.js";
import { address } from "../lib/router.js";
import { SOLVERS, statusBadge } from "../lib/status.js";
import { debounced, elementTables, idColumn, meter } from "../lib/table.js";
import { badge, card, facts, region, warnings } from "../lib/widgets.js";
import { networkCard, priceScale } from "./diagram.js";
import { emissionName, reserveName } from "./over-time.js";
import { securityCard } from "./security.js";
import { explanation } from "./trouble.js";

/** All about one interval, with the controls that choose it. @param {Page} page @param {Run} run @param {(index: number) => void} choose */
export function intervalPanel(page, run, choose) {
  let index = -1;
  const path = () => `console/runs/${run.id}/intervals/${index}`;
  const title = h("h2");
  const links = row();
  const slider = h("input", { type: "range", min: 0, "aria-label": "Interval" });
  const previous = h("button", { type: "button", onclick: () => choose(index - 1) }, "Earlier");
  const next = h("button", { type: "button", onclick: () => choose(index + 1) }, "Later");
  slider.addEventListener(
    "input",
    debounced(() => choose(slider.valueAsNumber)),
  );
  const tables = elementTables(page, path, {}, columns(run.request.reserves?.length > 0));

  const body = region(async () => {
    if (index < 0) return null;
    const wanted = index;
    /** @type {IntervalOutline} */
    const outline = await get(path());
    const network = await networkCard(page, `console/runs/${run.id}/intervals/${wanted}`, outline);
    if (wanted !== index) return null;
    const { summary } = outline;
    const scheduled = summary.status === "optimal";
    fill(
      title,
      `Interval ${index} `,
      h(
        "span",
        { class: "muted" },
        summary.start && `· ${time(summary.start)} `,
        `· ${duration(summary.minutes * 60)} `,
      ),
      statusBadge(summary.status),
    );
    fill(
      links,
      summary.communication.rounds > 0 &&
        h(
          "a",
          { class: "button", href: address(`runs/${run.id}/conversation/${index}`) },
          "See the agents' conversation",
        ),
    );
    tables.node.hidden = !scheduled;
    if (scheduled) tables.reload();
    return [
      !scheduled && run.progress.total > 1 && explanation(outline),
      warnings(summary.warnings),
      scheduled
        ? h(
            "div",
            { class: "wide-narrow" },
            network,
            stack(factsCard(outline), outline.pricedBuses > 1 && pricesCard(outline)),
          )
        : network,
      scheduled && securityCard(run, outline),
    ];
  });

  /** @param {number} chosen @param {number} done how many intervals there are to choose from */
  function show(chosen, done) {
    Object.assign(slider, { max: done - 1, value: chosen });
    previous.disabled = chosen === 0;
    next.disabled = chosen === done - 1;
    if (chosen !== index) {
      index = chosen;
      body.reload();
    }
  }

  const picker = h(
    "section",
    { class: "card", "aria-label": "Chosen interval" },
    h("div", { class: "row spread" }, title, links),
    run.progress.total > 1 && row(previous, slider, next),
  );
  return { node: stack(picker, body.node, tables.node), show };
}

/** @param {IntervalOutline} outline */
function factsCard({ summary, branchGroups }) {
  const { certificate, costPerHour, prices, unservedMw } = summary;
  /** @type {[string, Child][]} */
  const constraints = [
    ...summary.emissions.map((emission) => {
      const cap = emission.capTonnesPerHour == null ? "" : ` of ${amount(emission.capTonnesPerHour)}`;
      const priced =
        emission.pricePerTonne > 0.005 ? `, at ${withUnit(number(emission.pricePerTonne, 2), moneyPer("t"))}` : "";
      return pair(emissionName(emission), `${amount(emission.tonnesPerHour)}${cap} t/h${priced}`);
    }),
    ...summary.reserves.map((reserve) =>
      pair(
        reserveName(reserve),
        `${amount(reserve.heldMw)} of ${mw(reserve.requiredMw)}, at ${price(reserve.pricePerMwh)}`,
      ),
    ),
    ...branchGroups.map((group) => pair(`Group ${group.id}`, `${mw(group.flowMw)}, at ${price(group.shadowPrice)}`)),
  ];
  return card(
    { title: "Figures" },
    facts([
      costPerHour != null && ["Cost", withUnit(number(costPerHour), moneyPer("h"))],
      prices && [
        "Price",
        prices.max - prices.min > 0.01 ? `${number(prices.min, 2)} to ${price(prices.max)}` : price(prices.mean),
      ],
      ["Demand", mw(summary.demandMw)],
      unservedMw > 0.005 && ["Unserved", mw(unservedMw)],
      summary.heldGenerators.length > 0 && [
        "Held, and left out of the cost",
        badge("warning", clipped(summary.heldGenerators.join(", "), 40)),
      ],
      ...constraints,
      [
        "Solved by",
        `${SOLVERS[summary.solvedBy]}${summary.fallback ? ", as a fallback," : ""} in ${duration(summary.solveMillis / 1000)}`,
      ],
      certificate && ["Relative duality gap", tiny(certificate.relativeGap)],
      certificate && ["Balance error", `${tiny(certificate.balanceErrorMw)} MW`],
      certificate && ["Worst overload", `${tiny(certificate.worstOverloadMw)} MW`],
    ]),
  );
}

/** @param {string} title @param {string} value @returns {[string, Child]} */
const pair = (title, value) => [title, value];

/** @param {IntervalOutline} outline */
function pricesCard({ prices, pricedBuses }) {
  const scale = priceScale(prices.map((bus) => bus.price));
  const few = prices.length <= 12;
  const option = (/** @type {number} */ width) => ({
    grid: { left: 8, right: 8, top: 30, bottom: few ? 6 : 18, containLabel: true },
    xAxis: xAxis(few ? "" : "Buses, from the cheapest to the dearest", {
      type: "category",
      nameGap: 10,
      data: prices.map((_, at) => at),
      axisTick: { show: false },
      axisLabel: {
        show: few,
        interval: 0,
        rotate: prices.length > 6 ? 45 : 0,
        formatter: (/** @type {string} */ at) => clipped(prices[Number(at)].bus, width < 500 ? 9 : 12),
      },
    }),
    yAxis: yAxis(moneyPer("MWh"), { splitNumber: 3 }),
    series: [
      {
        type: "bar",
        barCategoryGap: few ? "35%" : prices.length < 60 ? "10%" : "-10%",
        data: prices.map((bus) => ({
          value: bus.price,
          itemStyle: { color: along(PRICE_RAMP, scale.fraction(bus.price)) },
        })),
      },
    ],
    tooltip: tooltip("axis", ({ dataIndex }) => [
      `Bus ${prices[dataIndex].bus}`,
      [["Price", price(prices[dataIndex].price)]],
    ]),
  });
  const about =
    pricedBuses > prices.length && `${prices.length} evenly ranked of ${counted(pricedBuses, "bus", "buses")}`;
  return card({ title: "Prices by bus", about }, chart("Prices by bus, in rising order", option, { size: "short" }));
}

/** @param {boolean} withReserves */
function columns(withReserves) {
  const money = moneyPer("MWh");
  /** @type {(Column<GeneratorRow> | false)[]} */
  const generators = [
    idColumn("Generator"),
    { title: "Fuel", sort: "fuel", cell: (unit) => unit.fuel ?? NONE },
    { title: "Bus", sort: "bus", cell: (unit) => unit.bus },
    {
      title: "Output",
      unit: "MW",
      sort: "mw",
      cell: (unit) => meter(unit.maxMw ? unit.mw / unit.maxMw : null, number(unit.mw, 1)),
    },
    { title: "Capacity", unit: "MW", sort: "maxMw", cell: (unit) => number(unit.maxMw, 1) },
    withReserves && {
      title: "Reserve up",
      unit: "MW",
      sort: "reserveUpMw",
      cell: (unit) => number(unit.reserveUpMw, 1),
    },
    withReserves && {
      title: "Reserve down",
      unit: "MW",
      sort: "reserveDownMw",
      cell: (unit) => number(unit.reserveDownMw, 1),
    },
  ];
  /** @type {Column<BusRow>[]} */
  const buses = [
    idColumn("Bus"),
    { title: "Area", sort: "area", cell: (bus) => bus.area },
    { title: "Price", unit: money, sort: "price", cell: (bus) => number(bus.price, 2) },
    { title: "Of energy", unit: money, sort: "energyPrice", cell: (bus) => number(bus.energyPrice, 2) },
    { title: "Of congestion", unit: money, sort: "congestionPrice", cell: (bus) => number(bus.congestionPrice, 2) },
    { title: "Demand", unit: "MW", sort: "demandMw", cell: (bus) => number(bus.demandMw, 1) },
    { title: "Unserved", unit: "MW", sort: "unservedMw", cell: (bus) => number(bus.unservedMw, 1) },
  ];
  /** @type {Column<BranchRow>[]} */
  const branches = [
    idColumn("Branch"),
    { title: "Between", sort: "route", cell: (branch) => branch.route },
    { title: "Flow", unit: "MW", sort: "flowMw", cell: (branch) => number(branch.flowMw, 1) },
    { title: "Limit", unit: "MW", sort: "limitMw", cell: (branch) => number(branch.limitMw, 1) },
    { title: "Loading", unit: "", sort: "loading", cell: (branch) => meter(branch.loading, percent(branch.loading)) },
    { title: "Shadow price", unit: money, sort: "shadowPrice", cell: (branch) => number(branch.shadowPrice, 2) },
  ];
  return { generators, buses, branches };
}
