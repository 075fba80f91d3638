import { get } from "../lib/api.js";
import { chart, clipped, fitted, legend, ramp, swatch, tooltip } from "../lib/chart.js";
import { along, BLUE, FAINT, INK, LOADING_RAMP, MARKED, PRICE_RAMP, VERMILION } from "../lib/colours.js";
import { counted, mw, number, percent, price } from "../lib/format.js";
import { fill, h, note, row } from "../lib/dom.js";
import { card, empty, failure, finder, linkButton, region } from "../lib/widgets.js";
import { explainPrice, marginalUnits, priceCard } from "./price-explanation.js";

/** @import { TipLine } from "../lib/chart.js" */

/** Up to this many nodes, each is labelled. */
const FEW_NODES = 60;

/** Keeps the address of the diagram short. */
const MOST_MARKED = 60;

/** @typedef {{asked: number[], marginal: number[], limits: (string | null)[]}} Marks nodes, and the ids of edges */

/**
 * Places prices on the colour ramp, from the cheapest bus to the dearest. Half of a bus's place is its rank, so that a
 * few extreme buses do not wash out the rest.
 * @param {number[]} rising
 */
export function priceScale(rising) {
  const [low, high] = [rising[0] ?? 0, rising.at(-1) ?? 0];
  const flat = high - low < 0.01;
  const levels = [...new Set(rising.map((value) => Math.round(value * 100)))];
  /** @param {number} value */
  function fraction(value) {
    if (flat) return 0.35;
    const rank = levels.filter((level) => level < Math.round(value * 100)).length / (levels.length - 1);
    return (rank + (value - low) / (high - low)) / 2;
  }
  return { low, high, flat, fraction };
}

/**
 * Resolves once the first diagram is in the card. The explanation is empty until a price is asked about.
 * @param {Page} page @param {string} path of the interval @param {IntervalOutline} outline
 */
export async function networkCard(page, path, outline) {
  const scheduled = outline.summary.status === "optimal";
  const search = finder("Go to a bus", page.query.get("around"), focus);
  const explanation = h("div", { class: "region explanation", tabindex: -1 });
  let latest = 0;
  const drawing = region(async () => {
    const turn = ++latest;
    const around = page.query.get("around");
    const asked = scheduled ? ["explain", "and"].flatMap((name) => page.query.get(name) ?? []) : [];
    const close = linkButton("Close", () => explain(null));
    /** @type {Child} */
    let said = null;
    const buses = await Promise.all(asked.map((bus) => explainPrice(path, bus))).catch((error) => {
      said = card({ title: "Why this price", tools: close }, failure(error));
      return [];
    });
    if (turn === latest) fill(explanation, buses.length > 0 ? priceCard(buses, close) : said);
    const units = marginalUnits(buses).slice(0, MOST_MARKED);
    /** @type {Diagram} */
    const diagram = await get(`console/${path}/diagram`, {
      around,
      mark: [...buses, ...units].map(({ bus }) => bus).join("\n"),
    });
    if (diagram.buses <= 1) {
      const [only] = diagram.nodes;
      return empty(
        "No network",
        "Every unit and all the load are at one bus.",
        only?.price != null && linkButton("Explain its price", () => explain(only.id)),
      );
    }
    const marks = {
      asked: diagram.marked.slice(0, buses.length),
      marginal: diagram.marked.slice(buses.length),
      limits: buses
        .flatMap((bus) => bus.shares)
        .filter(({ kind, share }) => kind !== "group" && Math.abs(share) >= 0.005)
        .map(({ id }) => id),
    };
    const local = diagram.nodes.flatMap((node) => node.price ?? []).sort((one, other) => one - other);
    const scale = priceScale(around ? local : outline.prices.map((bus) => bus.price));
    /** @param {ChartItem} item */
    function click({ dataType, dataIndex }) {
      if (dataType === "edge") {
        const { fromBus, toBus } = diagram.edges[dataIndex];
        if (scheduled) explain(fromBus, toBus);
      } else if (scheduled && diagram.nodes[dataIndex].buses === 1) explain(diagram.nodes[dataIndex].id);
      else if (diagram.buses > FEW_NODES) focus(diagram.nodes[dataIndex].id);
    }
    return [
      draw(diagram, scale, marks, click),
      row(
        note(extent(diagram, around)),
        asked.length > 0 &&
          asked[0] !== around &&
          diagram.buses > FEW_NODES &&
          linkButton(`Show the buses around ${asked[0]}`, () => focus(asked[0])),
        around && linkButton("Show the whole grid", () => focus("")),
      ),
    ];
  });
  drawing.node.classList.add("grow");

  /** @param {string} around */
  function focus(around) {
    search.value = around;
    page.remember({ around });
    drawing.reload();
  }

  /** @param {string | null} bus @param {string} [other] at the far end of a line */
  async function explain(bus, other) {
    page.remember({ explain: bus, and: other });
    await drawing.reload();
    if (!bus) return;
    explanation.focus({ preventScroll: true });
    explanation.scrollIntoView({ block: "nearest" });
  }

  await drawing.ready;
  const about = scheduled
    ? "Buses by price, branches by loading. Click either to have its price explained."
    : `Demand is ${mw(outline.summary.demandMw)}. Without a schedule there are no prices or flows.`;
  return { node: card({ title: "Network", about, tools: search }, drawing.node), explanation, explain };
}

/** @param {Diagram} diagram @param {string | null} around */
function extent({ nodes, buses, geographic }, around) {
  const drawn = nodes.reduce((sum, node) => sum + node.buses, 0);
  const layout = geographic ? "At their coordinates, north up." : "The layout is schematic.";
  if (around) return `The ${counted(drawn, "bus", "buses")} nearest to ${nodes[0].label}. ${layout}`;
  const merged = drawn > nodes.length ? ` ${number(drawn)} buses are merged into ${nodes.length} groups.` : "";
  const missing = drawn < buses ? ` ${counted(buses - drawn, "bus", "buses")} in further islands cannot be shown.` : "";
  return layout + merged + missing + (merged && " Click a group to see its buses.");
}

/** @param {Diagram} diagram @param {ReturnType<typeof priceScale>} scale @param {Marks} marks @param {(item: ChartItem) => void} click */
function draw({ nodes, edges }, scale, marks, click) {
  const few = nodes.length <= FEW_NODES;
  const weight = (/** @type {DiagramNode} */ node) => Math.max(Math.abs(node.demandMw), Math.abs(node.outputMw));
  const heaviest = Math.max(...nodes.map(weight));
  const [least, most] = nodes.length <= 20 ? [14, 30] : few ? [9, 20] : [6, 16];

  /** @param {DiagramNode} node @param {number} at */
  const ring = (node, at) =>
    marks.asked.includes(at) ? INK : marks.marginal.includes(at) ? MARKED : node.unservedMw > 0.005 && VERMILION;

  /** @param {DiagramNode} node @param {number} at */
  const nodeStyle = (node, at) => ({
    symbol: node.outputMw > 0.005 ? "roundRect" : "circle",
    symbolSize: node.concerned ? most * 0.8 : least + (most - least) * Math.sqrt(weight(node) / (heaviest || 1)),
    itemStyle: {
      color: node.concerned ? VERMILION : node.price == null ? FAINT : along(PRICE_RAMP, scale.fraction(node.price)),
      borderColor: ring(node, at) || "#fff",
      borderWidth: ring(node, at) ? (few ? 4 : 3) : 1,
    },
    label: { show: few || node.concerned || marks.asked.includes(at) },
  });

  /** @param {DiagramEdge} edge */
  const edgeStyle = (edge) => ({
    lineStyle: {
      opacity: 1,
      curveness: edge.dc ? 0.22 : 0,
      color: marks.limits.includes(edge.id)
        ? MARKED
        : edge.dc && !edge.concerned
          ? BLUE
          : edge.concerned || edge.binding
            ? LOADING_RAMP[3]
            : along(LOADING_RAMP, edge.loading ?? 0),
      width:
        edge.concerned || edge.binding
          ? 4.5
          : edge.dc
            ? 2.5
            : (few ? 1.5 : 0.8) + 1.5 * Math.min(1, edge.loading ?? 0) ** 2,
      type: edge.out ? "dashed" : "solid",
    },
    symbol: (edge.flowMw ?? 0) > 0.005 ? ["none", "arrow"] : (edge.flowMw ?? 0) < -0.005 ? ["arrow", "none"] : "none",
    symbolSize: edge.binding ? 14 : few ? 10 : 5,
    label: { show: few && (edge.concerned || edge.binding || edge.dc), formatter: () => clipped(edge.id) },
  });

  /** @param {number} width @param {number} height */
  function option(width, height) {
    const { box, places } = fitted(nodes, width, height, few ? 56 : 24, few ? 36 : 26);
    const outlined = { color: INK, fontSize: 11.5, textBorderColor: "#fff", textBorderWidth: 3 };
    const series = {
      type: "graph",
      ...box,
      data: nodes.map((node, at) => ({ ...places[at], ...nodeStyle(node, at) })),
      edges: edges.map((edge) => ({ source: edge.from, target: edge.to, ...edgeStyle(edge) })),
      label: {
        ...outlined,
        position: "bottom",
        formatter: (/** @type {ChartItem} */ { dataIndex }) => caption(nodes[dataIndex]),
      },
      edgeLabel: outlined,
      labelLayout: { hideOverlap: nodes.length > 20 },
    };
    return {
      series: [series],
      tooltip: tooltip("item", ({ dataType, dataIndex }) =>
        dataType === "edge" ? describeEdge(edges[dataIndex], nodes) : describeNode(nodes[dataIndex]),
      ),
    };
  }

  const listen = (/** @type {Chart} */ drawn) => drawn.on("click", click);
  return [
    chart("Diagram of the network. The tables below hold the same figures.", option, { size: "tall", listen }),
    key(nodes, edges, scale, marks),
  ];
}

/** @param {DiagramNode[]} nodes @param {DiagramEdge[]} edges @param {ReturnType<typeof priceScale>} scale @param {Marks} marks */
function key(nodes, edges, { low, high, flat, fraction }, marks) {
  const priced = nodes.some((node) => node.price != null);
  return legend([
    priced &&
      (flat ? [swatch(along(PRICE_RAMP, fraction(low))), price(low)] : [number(low, 2), ramp(PRICE_RAMP), price(high)]),
    edges.some((edge) => edge.loading != null) && ["0", ramp(LOADING_RAMP), "100 % loaded; thick if binding"],
    priced && "■ generating",
    edges.some((edge) => edge.dc) && [swatch(BLUE, "line"), "DC line"],
    marks.asked.length > 0 && [swatch(INK, "ring"), "explained"],
    marks.marginal.length > 0 && [swatch(MARKED, "ring"), "has a marginal unit"],
    marks.limits.length > 0 && [swatch(MARKED, "line"), "has a share in the price"],
    edges.some((edge) => edge.out) && [swatch(FAINT, "dashed"), "on outage"],
    nodes.some((node) => node.unservedMw > 0.005) && [swatch(VERMILION, "ring"), "load unserved"],
    [...nodes, ...edges].some((element) => element.concerned) && [swatch(VERMILION), "named in the explanation"],
  ]);
}

/** @param {DiagramNode} node @returns {[string, TipLine[]]} */
function describeNode({ label, buses, price: mean, demandMw, outputMw, unservedMw }) {
  const title = buses > 1 ? `${buses} buses around ${label}` : `Bus ${label}`;
  if (mean == null) return [title, []];
  return [
    title,
    [
      [buses > 1 ? "Mean price" : "Price", price(mean)],
      ["Demand", mw(demandMw)],
      ["Generation", mw(outputMw)],
      unservedMw > 0.005 && ["Unserved", mw(unservedMw)],
    ],
  ];
}

/** @param {DiagramEdge} edge @param {DiagramNode[]} nodes @returns {[string, TipLine[]]} */
function describeEdge({ id, from, to, branches, flowMw, limitMw, loading, shadowPrice, binding }, nodes) {
  const [source, sink] = (flowMw ?? 0) < 0 ? [to, from] : [from, to];
  return [
    `${id}: ${nodes[source].label} → ${nodes[sink].label}`,
    [
      flowMw != null && ["Flow", mw(Math.abs(flowMw))],
      limitMw != null && ["Limit", mw(limitMw)],
      loading != null && ["Loading", percent(loading)],
      binding && ["Shadow price", price(shadowPrice)],
      branches > 1 && ["Other branches alongside", number(branches - 1)],
    ],
  ];
}

/** An explanation names buses by id. @param {DiagramNode} node */
const caption = ({ id, label, concerned }) => clipped(concerned && id !== label ? `${id} ${label}` : label);
