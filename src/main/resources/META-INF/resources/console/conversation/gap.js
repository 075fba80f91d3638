import { chart, legend, swatch, tooltip, xAxis, yAxis } from "../lib/chart.js";
import { BLUE, GREEN, INK, ORANGE, PURPLE } from "../lib/colours.js";
import { number, tiny } from "../lib/format.js";
import { SOLVERS } from "../lib/status.js";
import { card } from "../lib/widgets.js";

/** @typedef {{solver: Solver, epochs: Progress[]}} Course */

/** Powers of ten, as are the axis's values. It has no zero, so gaps below the floor are drawn on it. */
const CERTIFIED_GAP = -6;
const FLOOR = -12;

/** @param {Course[]} courses */
export function gapCards(courses) {
  return [
    courses.some(({ epochs }) => epochs.some((epoch) => epoch.rounds > 0)) &&
      card(
        {
          title: "Gap against rounds",
          about: "The relative duality gap at the end of each epoch, after its closing steps if it has any",
        },
        gapChart(courses, "rounds"),
      ),
    card(
      {
        title: "Gap against messages",
        about: "Every message counts: broadcasts, and those to and from the coordinator",
      },
      gapChart(courses, "messages"),
    ),
  ];
}

/**
 * The log gives one gap for an epoch and its closing steps together. So the line into such an epoch is dashed, and ends
 * in a diamond: that fall is not the work of rounds alone.
 * @param {Course[]} courses @param {"rounds" | "messages"} measure
 */
export function gapChart(courses, measure) {
  const colour = (/** @type {Solver} */ solver) =>
    solver === "periodic" ? ORANGE : solver === "coordinated" ? PURPLE : BLUE;
  const place = (/** @type {Progress} */ epoch) => [
    epoch[measure],
    Math.max(Math.log10(Math.abs(epoch.relativeGap)), FLOOR),
  ];
  const dots = courses.map(({ solver, epochs }) => ({
    type: "scatter",
    color: colour(solver),
    itemStyle: { opacity: 1 },
    data: epochs.map((epoch) => ({
      value: place(epoch),
      symbol: epoch.closingSteps ? "diamond" : "circle",
      symbolSize: epoch.closingSteps ? 14 : epochs.length > 80 ? 2 : 6,
    })),
  }));
  const lines = courses.flatMap(({ solver, epochs }) =>
    ["solid", "dashed"].map((type) => ({
      type: "line",
      symbol: "none",
      silent: true,
      color: colour(solver),
      lineStyle: { width: 1.6, type },
      data: epochs.flatMap((epoch, at) =>
        at > 0 && epoch.closingSteps > 0 === (type === "dashed")
          ? [place(epochs[at - 1]), place(epoch), [null, null]]
          : [],
      ),
    })),
  );
  const most = Math.max(...courses.flatMap(({ epochs }) => epochs.map((epoch) => epoch[measure])));
  const goal = {
    type: "line",
    symbol: "none",
    silent: true,
    color: GREEN,
    lineStyle: { width: 1.2 },
    data: [0, most].map((x) => [x, CERTIFIED_GAP]),
  };
  const option = () => ({
    xAxis: xAxis(measure === "rounds" ? "Rounds" : "Messages", { axisTick: { show: false } }),
    yAxis: yAxis("Gap", {
      min: (/** @type {{min: number}} */ { min }) => 2 * Math.floor(min / 2),
      max: (/** @type {{max: number}} */ { max }) => Math.max(0, 2 * Math.ceil(max / 2)),
      interval: 2,
      axisLabel: {
        formatter: (/** @type {number} */ power) =>
          `${power === FLOOR ? "≤ " : ""}1${power ? `e${number(power)}` : ""}`,
      },
    }),
    series: [...dots, ...lines, goal],
    tooltip: tooltip("item", ({ seriesIndex, dataIndex }) => {
      const epoch = courses[seriesIndex].epochs[dataIndex];
      return [
        `After epoch ${epoch.epoch}`,
        [
          ["Gap", tiny(epoch.relativeGap)],
          ["Balance error", `${tiny(epoch.balanceErrorMw)} MW`],
          ["Rounds", number(epoch.rounds)],
          epoch.asleep > 0 && ["Agents asleep", number(epoch.asleep)],
          ["Messages", number(epoch.messages)],
          epoch.closingSteps > 0 && ["Closing steps", number(epoch.closingSteps)],
        ],
      ];
    }),
  });
  const closed = courses.some(({ epochs }) => epochs.some((epoch) => epoch.closingSteps > 0));
  return [
    chart(`The duality gap against ${measure}`, option),
    legend([
      ...courses.map(({ solver }) => [swatch(colour(solver), "line"), SOLVERS[solver]]),
      closed && [swatch(INK, "diamond"), "after steps with the coordinator"],
      [swatch(GREEN, "line"), "needed to certify"],
    ]),
  ];
}
