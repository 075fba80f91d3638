import { get } from "../lib/api.js";
import { chart, clipped, fitted, legend, ramp, swatch, tooltip } from "../lib/chart.js";
import { along, ASLEEP, BLUE, BLUE_RAMP, FAINT, INK } from "../lib/colours.js";
import { counted, number, percent } from "../lib/format.js";
import { note } from "../lib/dom.js";
import { card, finder, region } from "../lib/widgets.js";

const CROWDED_SIZE = 12;

/** @param {{roundsAsleep: number}} agent @param {number} rounds */
const mostlyAsleep = (agent, rounds) => 2 * agent.roundsAsleep > rounds;

/** @param {Page} page @param {string} path @param {ConversationOutline} first @param {Communication} sent */
export function graphCard(page, path, first, sent) {
  const partial = first.agents.length < sent.agents;
  const search = finder("Go to an agent", page.query.get("agent"), focus);
  const drawing = region(async () => {
    const agent = page.query.get("agent");
    /** @type {ConversationOutline} */
    const outline = agent && partial ? await get(path, { agent }) : first;
    const caption =
      partial &&
      note(
        `The ${outline.agents.length} nearest to ${outline.agents[0].label}, of ${counted(sent.agents, "agent")}. Click one to move there.`,
      );
    return [
      graph(outline, sent.rounds, partial ? focus : null),
      legend([
        ["spoke in 0", ramp(BLUE_RAMP), "100 % of the rounds"],
        outline.agents.some((agent) => mostlyAsleep(agent, sent.rounds)) && [
          swatch(ASLEEP, "diamond"),
          "slept through most",
        ],
      ]),
      caption,
    ];
  });

  /** @param {string} agent */
  function focus(agent) {
    search.value = agent;
    page.remember({ agent });
    drawing.reload();
  }

  return card(
    {
      title: "Who hears whom",
      about: `An agent broadcasts to its neighbours alone${first.sleepers ? ". These are the links while all are awake." : ""}`,
      tools: partial && search,
    },
    drawing.node,
  );
}

/**
 * All the agents on a circle, or with `focus` one in the middle, its neighbours around it and theirs outside.
 * @param {ConversationOutline} outline @param {number} rounds @param {((agent: string) => void) | null} focus
 */
function graph({ agents, links }, rounds, focus) {
  const degree = (/** @type {number} */ agent) => links.filter(({ from, to }) => from === agent || to === agent).length;
  const crowded = agents.length > 20;
  const inner = focus ? 1 + degree(0) : 0;
  const points = agents.map((_, at) => {
    const [radius, turn] =
      at >= inner ? [1, (at - inner) / (agents.length - inner)] : at === 0 ? [0, 0] : [0.5, (at - 0.6) / (inner - 1)];
    return { x: radius * Math.sin(2 * Math.PI * turn), y: -radius * Math.cos(2 * Math.PI * turn) };
  });

  /** @param {number} width @param {number} height */
  function option(width, height) {
    const { box, places } = fitted(points, width, height, crowded ? 60 : 112, crowded ? 60 : 34);
    const data = agents.map((agent, at) => ({
      ...places[at],
      symbol: mostlyAsleep(agent, rounds) ? "diamond" : "circle",
      itemStyle: {
        color: mostlyAsleep(agent, rounds) ? ASLEEP : along(BLUE_RAMP, agent.broadcasts / rounds),
        borderColor: BLUE,
        borderWidth: 1,
      },
      label: crowded ? radial(points[at]) : level(points[at]),
    }));
    const series = {
      type: "graph",
      ...box,
      data,
      symbolSize: crowded ? CROWDED_SIZE : 24,
      edges: links.map(({ from, to }) => ({ source: from, target: to, tooltip: { show: false } })),
      lineStyle: { color: FAINT, opacity: 0.9 },
      label: {
        show: true,
        color: INK,
        fontSize: 11,
        formatter: (/** @type {ChartItem} */ { dataIndex }) => clipped(agents[dataIndex].label, crowded ? 8 : 16),
      },

      emphasis: { focus: "adjacency" },
    };
    const describe = tooltip("item", ({ dataIndex }) => {
      const { label, broadcasts, roundsAsleep } = agents[dataIndex];
      return [
        label,
        [
          ["Broadcasts", number(broadcasts)],
          ["Share of the rounds", percent(broadcasts / rounds)],
          ["Asleep", percent(roundsAsleep / rounds)],
        ],
      ];
    });
    return { series: [series], tooltip: describe };
  }

  const listen = (/** @type {Chart} */ drawn) =>
    drawn.on("click", ({ dataType, dataIndex }) => dataType === "node" && focus?.(agents[dataIndex].id));
  return chart("The communication graph", option, { size: "tall", listen });
}

/** Puts a label outside the circle. @param {{x: number, y: number}} point */
function level({ x, y }) {
  return { position: Math.abs(y) > 0.97 ? (y < 0 ? "top" : "bottom") : x < 0 ? "left" : "right" };
}

/** Turns a label to point away from the centre, and never upside down. @param {{x: number, y: number}} point */
function radial({ x, y }) {
  const angle = Math.atan2(y, x);
  const position = [Math.cos(angle), Math.sin(angle)].map((part) => CROWDED_SIZE * (0.5 + 0.8 * part));
  return {
    position,
    rotate: (x < 0 ? 180 : 0) - (angle * 180) / Math.PI,
    align: x < 0 ? "right" : "left",
    verticalAlign: "middle",
  };
}
