import { chart, legend, swatch, tooltip, xAxis, yAxis } from "../lib/chart.js";
import { BLUE, INK, MUTED, SERIES } from "../lib/colours.js";
import { counted, moneyPer, number, price } from "../lib/format.js";
import { card } from "../lib/widgets.js";

/** @import { TipLine } from "../lib/chart.js" */

/** The width of the band for closing steps, which take no rounds, as a share of the rounds. */
const CLOSING_BAND = 0.1;

/** @param {ConversationOutline} outline */
export function pricesCard({ rounds, traces, epochs }) {
  const few = traces.length <= SERIES.length;
  const colour = (/** @type {number} */ at) => (few ? SERIES[at] : BLUE);
  const lastRound = rounds.at(-1) ?? 0;
  const closingSteps = traces.some((trace) => trace.settled != null)
    ? epochs.filter((epoch) => epoch.rounds >= lastRound).reduce((sum, epoch) => sum + epoch.closingSteps, 0)
    : 0;
  const end = closingSteps ? lastRound * (1 + CLOSING_BAND) : lastRound;
  const lineStyle = { width: 1.4, opacity: few ? 1 : 0.45 };

  const inRounds = traces.map((trace, at) => ({
    type: "line",
    symbol: "none",
    color: colour(at),
    lineStyle,
    data: trace.prices.map((value, sample) => [rounds[sample], value]),
  }));
  const inClosing = traces.map((trace, at) => ({
    type: "line",
    symbol: "none",
    color: colour(at),
    lineStyle: { ...lineStyle, type: "dashed" },
    tooltip: { show: false },
    data: [[lastRound, trace.prices.at(-1)], { value: [end, trace.settled], symbol: "diamond", symbolSize: 10 }],
  }));
  const band = {
    type: "line",
    markArea: {
      silent: true,
      itemStyle: { color: "#f1f5f9" },
      label: { color: MUTED, formatter: () => counted(closingSteps, "closing step") },
      data: [[{ xAxis: lastRound }, { xAxis: end }]],
    },
  };
  const option = () => ({
    xAxis: xAxis("Round", {
      max: end,
      axisLabel: {
        showMaxLabel: false,
        formatter: (/** @type {number} */ round) => (round <= lastRound ? number(round) : ""),
      },
    }),
    yAxis: yAxis(moneyPer("MWh"), { scale: true, splitNumber: 4 }),
    series: closingSteps ? [...inRounds, ...inClosing, band] : inRounds,
    tooltip: tooltip("axis", ({ dataIndex }) => {
      const values = traces.map((trace) => trace.prices[dataIndex]);
      /** @type {TipLine[]} */
      const lines = few
        ? traces.map((trace, at) => [trace.agent, price(values[at]), colour(at)])
        : [
            ["Highest", price(Math.max(...values))],
            ["Lowest", price(Math.min(...values))],
          ];
      return [`Round ${number(rounds[dataIndex])}`, lines];
    }),
  });
  const agents = few
    ? traces.map((trace, at) => [swatch(colour(at), "line"), trace.agent])
    : [[swatch(BLUE, "line"), `each of ${counted(traces.length, "agent")} traced`]];
  return card(
    {
      title: "Prices converging",
      about: "What each agent takes the price at its own bus to be. Where a line binds, they settle apart.",
    },
    chart("The agents' prices over the rounds", option),
    legend([...agents, closingSteps > 0 && [swatch(INK, "diamond"), "certified price"]]),
  );
}
