import { get } from "../lib/api.js";
import { chart, clipped, legend, onPlotClick, ramp, swatch, tooltip, xAxis } from "../lib/chart.js";
import { along, ASLEEP, BLUE_RAMP } from "../lib/colours.js";
import { counted, number, percent } from "../lib/format.js";
import { note, row } from "../lib/dom.js";
import { card, linkButton, region } from "../lib/widgets.js";

const ZOOMED_ROUNDS = 160;

/** @param {Page} page @param {string} path */
export function rasterCard(page, path) {
  const drawing = region(async () => {
    /** @type {Raster} */
    const raster = await get(`${path}/raster`, {
      fromRound: page.number("fromRound"),
      untilRound: page.number("untilRound"),
    });
    const { rounds, fromRound, untilRound, roundsPerColumn, rows } = raster;
    const merged = roundsPerColumn > 1 || rows[0].agents > 1;
    const sleep = raster.asleep.flat().some((count) => count > 0) && [swatch(ASLEEP), "asleep"];
    const listen = onPlotClick((column) => {
      const start = Math.max(
        0,
        Math.min(fromRound + column * roundsPerColumn - ZOOMED_ROUNDS / 2, rounds - ZOOMED_ROUNDS),
      );
      if (roundsPerColumn > 1) zoom(start, start + ZOOMED_ROUNDS);
    });
    return [
      chart("Which agent broadcast in which round", () => option(raster), { size: "tall", listen }),
      row(
        legend(
          merged
            ? [["silent", ramp(BLUE_RAMP), "always broadcasting"], sleep]
            : [[swatch(BLUE_RAMP[2]), "broadcast"], [swatch(BLUE_RAMP[0]), "silent"], sleep],
        ),
        merged && note(`A cell is ${counted(rows[0].agents, "agent")} over ${counted(roundsPerColumn, "round")}.`),
        roundsPerColumn > 1 && linkButton("Show single rounds", () => zoom(0, ZOOMED_ROUNDS)),
        fromRound > 0 &&
          linkButton("Earlier", () => zoom(Math.max(0, fromRound - ZOOMED_ROUNDS), Math.max(fromRound, ZOOMED_ROUNDS))),
        untilRound < rounds && linkButton("Later", () => zoom(untilRound, untilRound + ZOOMED_ROUNDS)),
        untilRound - fromRound < rounds && linkButton("All rounds", () => zoom(null, null)),
      ),
    ];
  });

  /** @param {number | null} fromRound @param {number | null} untilRound */
  function zoom(fromRound, untilRound) {
    page.remember({ fromRound, untilRound });
    drawing.reload();
  }

  return card(
    {
      title: "Who spoke when",
      about:
        "An event-triggered agent stays silent while what it last said is still close enough, and sleeps while far from the margin",
    },
    drawing.node,
  );
}

/** @param {Raster} raster */
function option({ fromRound, untilRound, roundsPerColumn, rows, broadcasts, asleep }) {
  const firstRounds = broadcasts[0].map((_, column) => fromRound + column * roundsPerColumn);
  const width = (/** @type {number} */ column) => Math.min(roundsPerColumn, untilRound - firstRounds[column]);
  // Below zero, the share slept of a cell in which nobody spoke.
  const cells = broadcasts.flatMap((counts, line) =>
    counts.map((count, column) => [
      column,
      line,
      (count || -asleep[line][column]) / (rows[line].agents * width(column)),
    ]),
  );
  const every = [1, 2, 5, 10, 20, 25, 50].find((step) => firstRounds.length / step <= 10) ?? 50;
  return {
    grid: { left: 14, right: 12, top: 4, bottom: 24, containLabel: true },
    xAxis: xAxis("Round", {
      type: "category",
      data: firstRounds,
      axisLabel: { interval: every - 1 },
      axisTick: { alignWithLabel: true },
    }),
    yAxis: {
      type: "category",
      inverse: true,
      data: rows.map((_, line) => line),
      axisTick: { show: false },
      axisLine: { show: false },
      axisLabel: { formatter: (/** @type {string} */ line) => clipped(rows[Number(line)].agent, 24) },
      splitLine: { show: rows.length <= 30, interval: 0, lineStyle: { color: "#fff", width: 4 } },
      z: 5,
    },
    visualMap: {
      show: false,
      min: -1,
      max: 1,
      inRange: { color: [ASLEEP, along([ASLEEP, BLUE_RAMP[0]], 0.5), ...BLUE_RAMP] },
    },
    series: [{ type: "heatmap", data: cells, progressive: 0, emphasis: { disabled: true } }],
    tooltip: tooltip("item", ({ value: [column, line] }) => {
      const { agent, agents } = rows[line];
      const when =
        width(column) > 1
          ? `Rounds ${firstRounds[column]} to ${firstRounds[column] + width(column) - 1}`
          : `Round ${firstRounds[column]}`;
      return [
        agents > 1 ? `${agent} and the next ${agents - 1}` : agent,
        [
          [when, `${number(broadcasts[line][column])} of ${counted(agents * width(column), "possible broadcast")}`],
          asleep[line][column] > 0 && ["Asleep", percent(asleep[line][column] / (agents * width(column)))],
        ],
      ];
    }),
  };
}
