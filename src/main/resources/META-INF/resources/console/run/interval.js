import { get } from "../lib/api.js";
import { chart, clipped, tooltip, xAxis, yAxis } from "../lib/chart.js";
import { along, PRICE_RAMP } from "../lib/colours.js";
import { fill, h, row, stack } from "../lib/dom.js";
import {
  amount,
  counted,
  duration,
  imbalance,
  moneyPer,
  mw,
  number,
  percent,
  price,
  time,
  tiny,
  withUnit,
} from "../lib/format.js";
import { address } from "../lib/router.js";
import { agentsSpoke, SOLVERS, statusBadge } from "../lib/status.js";
import { debounced, elementTables } from "../lib/table.js";
import { badge, card, facts, notice, region, warnings } from "../lib/widgets.js";
import { networkColumns, unitColumns } from "./columns.js";
import { networkCard, priceScale } from "./diagram.js";
import { emissionName, reserveName } from "./over-time.js";
import { securityCard } from "./security.js";
import { explanation } from "./trouble.js";

/**
 * All about one interval, with the controls that choose it.
 * @param {Page} page @param {Run} run @param {Equipment} equipment @param {(index: number) => void} choose
 * @param {() => number | undefined} explainedAbove the interval whose trouble the top of the page explains
 */
export function intervalPanel(page, run, equipment, choose, explainedAbove) {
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
  /** @type {(bus: string, other?: string) => void} */
  let explain = () => {};
  const units = unitColumns(run, equipment);
  const scheduleTables = elementTables(
    page,
    path,
    {},
    { ...units, ...networkColumns(run, (...buses) => explain(...buses)) },
  );
  const effortTables = elementTables(page, path, {}, units);
  const tables = stack();

  const body = region(async () => {
    if (index < 0) return null;
    const wanted = index;
    /** @type {IntervalOutline} */
    const outline = await get(path());
    const network = await networkCard(page, `runs/${run.id}/intervals/${wanted}`, outline);
    if (wanted !== index) return null;
    explain = network.explain;
    const { summary } = outline;
    const { imbalanceMw } = summary;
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
      (summary.window ? run.solver !== "central" : agentsSpoke(summary.communication)) &&
        h(
          "a",
          { class: "button", href: address(`runs/${run.id}/conversation/${index}`) },
          "See the agents' conversation",
        ),
    );
    const shown = scheduled ? scheduleTables : imbalanceMw != null ? effortTables : null;
    if (tables.firstChild !== shown?.node) fill(tables, shown?.node);
    shown?.reload();
    return [
      !scheduled && index !== explainedAbove() && explanation(run, outline),
      warnings(summary.warnings),
      priceSetters(outline),
      scheduled
        ? h(
            "div",
            { class: "wide-narrow" },
            network.node,
            stack(network.explanation, factsCard(outline), outline.pricedBuses > 1 && pricesCard(outline)),
          )
        : equipment.buses > 1 && network.node,
      imbalanceMw != null && bestEffort(imbalanceMw),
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
  return { node: stack(picker, body.node, tables), show };
}

/** @param {number} imbalanceMw */
function bestEffort(imbalanceMw) {
  return card(
    { title: "Best effort", tools: badge("bad", imbalance(imbalanceMw)) },
    h(
      "p",
      {},
      "The setpoints below keep within each unit's own limits and ramps, and come as near to meeting the rest as they can. They are no schedule, and have no cost or prices. Later intervals start from them.",
    ),
  );
}

/** @param {IntervalOutline} outline */
function priceSetters({ priceSetBy, priceSetters: count }) {
  if (count === 0) return null;
  const names = priceSetBy.map(({ unit, cause }) => (cause === "ramp" ? `the ramp of ${unit}` : `the store ${unit}`));
  if (count > names.length) names.push(`${number(count - names.length)} more`);
  return notice(
    "info",
    null,
    `A price here is set by ${new Intl.ListFormat("en").format(names)}, so it depends on the costs of other intervals too.`,
  );
}

/** @param {IntervalOutline} outline */
function factsCard({ summary, branchGroups }) {
  const {
    certificate,
    costPerHour,
    prices,
    unservedMw,
    window: span,
    lossMw,
    dcLossMw,
    curtailedMw,
    startCost,
    commitmentGap,
  } = summary;
  /** @type {[string, Child][]} */
  const constraints = [
    ...summary.emissions.map((emission) => {
      const cap = emission.capTonnesPerHour == null ? "" : ` of ${amount(emission.capTonnesPerHour)}`;
      const priced =
        emission.pricePerTonne > 0.005 ? `, at ${withUnit(number(emission.pricePerTonne, 2), moneyPer("t"))}` : "";
      const budget = emission.budgetTonnes == null ? "" : `, from a budget of ${amount(emission.budgetTonnes)} t`;
      return pair(emissionName(emission), `${amount(emission.tonnesPerHour)}${cap} t/h${budget}${priced}`);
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
      startCost > 0 && ["Starts and stops", withUnit(number(startCost), moneyPer())],
      prices && [
        "Price",
        prices.max - prices.min > 0.01 ? `${number(prices.min, 2)} to ${price(prices.max)}` : price(prices.mean),
      ],
      ["Demand", mw(summary.demandMw)],
      lossMw > 0 && ["Losses", mw(lossMw)],
      dcLossMw > 0 && ["Lost in DC lines", mw(dcLossMw)],
      curtailedMw > 0.005 && ["Wind and sun curtailed", mw(curtailedMw)],
      unservedMw > 0.005 && ["Unserved", mw(unservedMw)],
      summary.heldGenerators.length > 0 && [
        "Held, and left out of the cost",
        badge("warning", clipped(summary.heldGenerators.join(", "), 40)),
      ],
      ...constraints,
      [
        "Solved by",
        SOLVERS[summary.solvedBy] +
          (summary.fallback ? ", as a fallback" : "") +
          (span && span.first < summary.index ? "" : `, in ${duration(summary.solveMillis / 1000)}`),
      ],
      span && ["Solved together", `intervals ${span.first} to ${span.first + span.intervals - 1}`],
      commitmentGap != null && ["Gap of the commitment", percent(commitmentGap, 3)],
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
