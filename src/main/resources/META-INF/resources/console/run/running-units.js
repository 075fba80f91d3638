import { get } from "../lib/api.js";
import { chart, clipped, legend, ramp, swatch, tooltip } from "../lib/chart.js";
import { along, BLUE_RAMP } from "../lib/colours.js";
import { counted, mw, number, percent, time } from "../lib/format.js";
import { preferences } from "../lib/preferences.js";
import { card, empty } from "../lib/widgets.js";
import { choosing, endOf, markers, startOf, timeAxis } from "./time-chart.js";

/** @import { Cursor } from "./time-chart.js" */

const OFF = BLUE_RAMP[0];
const ON = ["#a5cbe6", BLUE_RAMP[2]];

/**
 * Loads which unit runs when over a timeline's span, and gives what draws it.
 * @param {Run} run @param {Timeline} timeline @returns {Promise<(cursor: Cursor) => Child>}
 */
export async function runningUnitsCard(run, { from, until, points }) {
  /** @type {RunningUnits} */
  const { rows, switching, alwaysOn, neverOn } = await get(`console/runs/${run.id}/running-units`, { from, until });
  const cut = rows.length > 0 && rows.length < switching ? ` These ${rows.length} switch most often.` : "";
  const head = {
    title: "Which unit runs when",
    about: `${counted(switching, "unit starts or stops", "units start or stop")}, ${number(alwaysOn)} always on, ${number(neverOn)} always off.${cut}`,
  };
  if (rows.length === 0) return () => card(head, empty("No unit starts or stops"));
  const cells = rows.flatMap((_, line) => points.map((point, at) => [startOf(point), line, endOf(point), at]));

  /** @param {ChartItem} item @param {{coord(value: number[]): number[], size(span: number[]): number[]}} plot */
  function renderItem({ dataIndex }, plot) {
    const [start, line, end, at] = cells[dataIndex];
    const { on, mw: outputs, maxMw } = rows[line];
    const [[left, middle], [right]] = [plot.coord([start, line]), plot.coord([end, line])];
    const height = Math.min(26, 0.8 * plot.size([0, 1])[1]);
    const fill = along([OFF, along(ON, maxMw ? (outputs[at] ?? 0) / maxMw : 1)], on[at]);
    return {
      type: "rect",
      shape: { x: left, y: middle - height / 2, width: right - left + 0.6, height },
      style: { fill },
      emphasisDisabled: true,
    };
  }

  /** @param {number} index of the chosen interval */
  const option = (index) => ({
    useUTC: preferences.zone === "UTC" || !points[0].start,
    grid: { left: 8, right: 24, top: 8, bottom: 24, containLabel: true },
    xAxis: timeAxis(points),
    yAxis: {
      type: "category",
      inverse: true,
      data: rows.map((_, line) => line),
      axisTick: { show: false },
      axisLine: { show: false },
      axisLabel: { formatter: (/** @type {string} */ line) => clipped(rows[Number(line)].label) },
    },
    series: [
      { type: "custom", progressive: 0, encode: { x: [0, 2], y: 1 }, data: cells, renderItem },
      markers(points, index),
    ],
    tooltip: tooltip("item", ({ dataIndex }) => {
      const [, line, , at] = cells[dataIndex];
      const { label, on, mw: outputs } = rows[line];
      const { start, index: first, intervals, unscheduled } = points[at];
      const state = unscheduled === intervals ? "no schedule" : on[at] ? mw(outputs[at]) : "off";
      return [label, [[start ? time(start) : `Interval ${first}`, state], intervals > 1 && ["On", percent(on[at])]]];
    }),
  });
  return (cursor) =>
    card(
      head,
      chart("Which unit runs when", () => option(cursor.index), {
        size: rows.length > 12 ? "tall" : undefined,
        listen: choosing(points, cursor),
      }),
      legend([
        [swatch(OFF), "off"],
        ["on, at 0", ramp(ON), "100 % of its capacity"],
      ]),
    );
}
