import { get } from "../lib/api.js";
import { chart, clipped, fitted, legend, ramp, swatch, tooltip } from "../lib/chart.js";
import { along, FAINT, INK, LOADING_RAMP, PRICE_RAMP, VERMILION } from "../lib/colours.js";
import { counted, mw, number, percent, price } from "../lib/format.js";
import { note, row } from "../lib/dom.js";
import { card, empty, finder, linkButton, region } from "../lib/widgets.js";

/** @import { TipLine } from "../lib/chart.js" */

/** Up to this many nodes, each is labelled. */
const FEW_NODES = 60;

/**
 * Places prices on the colour ramp. On a larger grid a few extreme buses would wash out the rest, so they lie beyond it.
 * @param {number[]} rising
 */
export function priceScale(rising) {
  const beyond = Math.floor(rising.length / 50);
  const [low, high] = [rising[beyond] ?? 0, rising.at(-1 - beyond) ?? 0];
  const flat = high - low < 0.01;
  /** @param {number} value */
  const fraction = (value) => (flat ? 0.35 + Math.sign(Math.round((value - low) * 10)) : (value - low) / (high - low));
  return { low, high, flat, cut: beyond > 0, fraction };
}

/** Resolves once the first diagram is in the card. @param {Page} page @param {string} path of the interval @param {IntervalOutline} outline */
export async function networkCard(page, path, outline) {
  const search = finder("Go to a bus", page.query.get("around"), focus);
  const drawing = region(async () => {
    const around = page.query.get("around");
    /** @type {Diagram} */
    const diagram = await get(`${path}/diagram`, { around });
    if (diagram.buses <= 1) return empty("No network", "Every unit and all the load are at one bus.");
    const local = diagram.nodes.flatMap((node) => node.price ?? []).sort((one, other) => one - other);
    const scale = priceScale(around ? local : outline.prices.map((bus) => bus.price));
    return [
      draw(diagram, scale, focus),
      row(note(extent(diagram, around)), around && linkButton("Show the whole grid", () => focus(""))),
    ];
  });
  drawing.node.classList.add("grow");

  /** @param {string} around */
  function focus(around) {
    search.value = around;
    page.remember({ around });
    drawing.reload();
  }

  await drawing.ready;
  const about =
    outline.summary.status === "optimal"
      ? "Buses by price, branches by loading"
      : `Demand is ${mw(outline.summary.demandMw)}. Without a schedule there are no prices or flows.`;
  return card({ title: "Network", about, tools: search }, drawing.node);
}

/** @param {Diagram} diagram @param {string | null} around */
function extent({ nodes, buses, geographic }, around) {
  const drawn = nodes.reduce((sum, node) => sum + node.buses, 0);
  const layout = geographic ? "At their coordinates, north up." : "The layout is schematic.";
  if (around) return `The ${counted(drawn, "bus", "buses")} nearest to ${nodes[0].label}. ${layout}`;
  const merged = drawn > nodes.length ? ` ${number(drawn)} buses are merged into ${nodes.length} groups.` : "";
  const missing = drawn < buses ? ` ${counted(buses - drawn, "bus", "buses")} in further islands cannot be shown.` : "";
  return layout + merged + missing + (nodes.length > FEW_NODES ? " Click one to see the buses around it." : "");
}

/** @param {Diagram} diagram @param {ReturnType<typeof priceScale>} scale @param {(bus: string) => void} focus */
function draw({ nodes, edges, buses }, scale, focus) {
  const few = nodes.length <= FEW_NODES;
  const weight = (/** @type {DiagramNode} */ node) => Math.max(Math.abs(node.demandMw), Math.abs(node.outputMw));
  const heaviest = Math.max(...nodes.map(weight));
  const [least, most] = nodes.length <= 20 ? [14, 30] : few ? [9, 20] : [6, 16];

  /** @param {DiagramNode} node */
  const nodeStyle = (node) => ({
    symbol: node.outputMw > 0.005 ? "roundRect" : "circle",
    symbolSize: node.concerned ? most * 0.8 : least + (most - least) * Math.sqrt(weight(node) / (heaviest || 1)),
    itemStyle: {
      color: node.concerned ? VERMILION : node.price == null ? FAINT : along(PRICE_RAMP, scale.fraction(node.price)),
      borderColor: node.unservedMw > 0.005 ? VERMILION : "#fff",
      borderWidth: node.unservedMw > 0.005 ? 3 : 1,
    },
    label: { show: few || node.concerned },
  });

  /** @param {DiagramEdge} edge */
  const edgeStyle = (edge) => ({
    lineStyle: {
      opacity: 1,
      color: edge.concerned || edge.binding ? LOADING_RAMP[3] : along(LOADING_RAMP, edge.loading ?? 0),
      width: edge.concerned || edge.binding ? 4.5 : (few ? 1.5 : 0.8) + 1.5 * Math.min(1, edge.loading ?? 0) ** 2,
      type: edge.out ? "dashed" : "solid",
    },
    label: { show: few && (edge.concerned || edge.binding), formatter: () => clipped(edge.id) },
  });

  /** @param {number} width @param {number} height */
  function option(width, height) {
    const { box, places } = fitted(nodes, width, height, few ? 56 : 24, few ? 36 : 26);
    const outlined = { color: INK, fontSize: 11.5, textBorderColor: "#fff", textBorderWidth: 3 };
    const series = {
      type: "graph",
      ...box,
      data: nodes.map((node, at) => ({ ...places[at], ...nodeStyle(node) })),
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

  const listen = (/** @type {Chart} */ drawn) =>
    drawn.on(
      "click",
      ({ dataType, dataIndex }) => dataType === "node" && buses > FEW_NODES && focus(nodes[dataIndex].id),
    );
  return [
    chart("Diagram of the network. The tables below hold the same figures.", option, { size: "tall", listen }),
    key(nodes, edges, scale),
  ];
}

/** @param {DiagramNode[]} nodes @param {DiagramEdge[]} edges @param {ReturnType<typeof priceScale>} scale */
function key(nodes, edges, { low, high, flat, cut, fraction }) {
  const priced = nodes.some((node) => node.price != null);
  return legend([
    priced &&
      (flat
        ? [swatch(along(PRICE_RAMP, fraction(low))), price(low)]
        : [`${cut ? "≤ " : ""}${number(low, 2)}`, ramp(PRICE_RAMP), `${cut ? "≥ " : ""}${price(high)}`]),
    edges.some((edge) => edge.loading != null) && ["0", ramp(LOADING_RAMP), "100 % loaded; thick if binding"],
    priced && "■ generating",
    edges.some((edge) => edge.out) && [swatch(FAINT, "dashed"), "on outage"],
    nodes.some((node) => node.unservedMw > 0.005) && "ringed: load unserved",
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
