// Users' text reaches ECharts only as what a formatter function returns, which it draws on a canvas as it is. Tooltips
// are elements made here, never strings.

import { FAINT, INK, MUTED } from "./colours.js";
import { h, row } from "./dom.js";
import { moneyPer } from "./format.js";

const FONT = getComputedStyle(document.documentElement).fontFamily;

const AXIS = {
  axisLine: { lineStyle: { color: FAINT } },
  axisTick: { lineStyle: { color: FAINT } },
  axisLabel: { color: MUTED, fontSize: 11.5, hideOverlap: true },
  nameTextStyle: { color: MUTED, fontSize: 11.5 },
  splitLine: { lineStyle: { color: "#edf0f4" } },
};

const THEME = {
  textStyle: { fontFamily: FONT, color: INK },
  valueAxis: AXIS,
  timeAxis: AXIS,
  logAxis: AXIS,
  categoryAxis: AXIS,
};

/**
 * An element that draws a chart once it is on the page, redraws it when its size changes, and frees it on removal.
 * @param {string} description for those who cannot see it
 * @param {(width: number, height: number) => object} option
 * @param {{size?: "short" | "tall", listen?: (chart: Chart) => void}} [extras]
 */
export function chart(description, option, { size, listen } = {}) {
  const node = h("div", { class: `chart ${size ?? ""}`, role: "img", "aria-label": description });
  /** @type {Chart | undefined} */
  let drawn;
  const observer = new ResizeObserver(() => {
    if (drawn && !node.isConnected) {
      observer.disconnect();
      drawn.dispose();
    } else if (node.clientWidth > 0) {
      if (drawn) {
        drawn.resize();
      } else {
        drawn = echarts.init(node, THEME);
        listen?.(drawn);
      }
      const grid = { left: 8, right: 24, top: 30, bottom: 24, containLabel: true };
      drawn.setOption({ animation: false, grid, ...option(node.clientWidth, node.clientHeight) }, true);
    }
  });
  observer.observe(node);
  return node;
}

/** Calls back with the x value of a click anywhere in the plot. @param {(x: number) => void} use */
export function onPlotClick(use) {
  return (/** @type {Chart} */ drawn) =>
    drawn.getZr().on("click", ({ offsetX, offsetY }) => {
      if (drawn.containPixel("grid", [offsetX, offsetY])) use(drawn.convertFromPixel("grid", [offsetX, offsetY])[0]);
    });
}

/** @param {string} unit @param {object} [more] */
export function yAxis(unit, more) {
  return {
    type: "value",
    name: unit,
    // Or prices of zero would show their rounding errors at full height.
    minInterval: unit.startsWith(moneyPer()) ? 0.01 : 0,
    nameTextStyle: { align: "left", padding: [0, 0, 0, -26] },
    axisLine: { show: false },
    axisTick: { show: false },
    ...more,
  };
}

/** @param {string} name @param {object} [more] */
export function xAxis(name, more) {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 27,
    splitLine: { show: false },
    axisLine: { onZero: false },
    ...more,
  };
}

/** Long names are cut, so that they leave room for the chart. @param {string} text */
export const clipped = (text, most = 18) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** @typedef {[name: string, value: string, colour?: string] | false} TipLine */

/**
 * @param {"axis" | "item"} trigger
 * @param {(item: ChartItem) => [title: string, lines: TipLine[]]} describe
 */
export function tooltip(trigger, describe) {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    borderColor: FAINT,
    formatter(/** @type {ChartItem | ChartItem[]} */ items) {
      const [title, lines] = describe(Array.isArray(items) ? items[0] : items);
      const rows = lines.map(
        (line) => line && row(line[2] && swatch(line[2]), h("span", {}, line[0]), h("b", {}, line[1])),
      );
      return h("div", { class: "tip" }, h("strong", {}, title), rows);
    },
  };
}

/** @param {string} colour @param {"line" | "dashed" | "diamond" | "ring"} [shape] */
export function swatch(colour, shape) {
  const node = h("span", { class: `swatch ${shape ?? ""}` });
  node.style.color = colour;
  return node;
}

/** @param {string[]} colours */
export function ramp(colours) {
  const node = h("span", { class: "swatch ramp" });
  node.style.background = `linear-gradient(to right, ${colours.join(", ")})`;
  return node;
}

/** @param {Child[]} entries */
export const legend = (entries) =>
  h(
    "ul",
    { class: "legend" },
    entries.map((entry) => entry && h("li", {}, entry)),
  );

/**
 * Scales points to pixels without changing their shape, and gives the box for a graph series that holds them.
 * @param {{x: number, y: number}[]} points @param {number} width @param {number} height
 */
export function fitted(points, width, height, marginX = 56, marginY = 34) {
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  const [spanX, spanY] = [xs, ys].map((values) => Math.max(...values) - Math.min(...values));
  const scale = Math.min((width - 2 * marginX) / (spanX || 1e-9), (height - 2 * marginY) / (spanY || 1e-9));
  const [left, top] = [(width - spanX * scale) / 2, (height - spanY * scale) / 2];
  const [leastX, leastY] = [Math.min(...xs), Math.min(...ys)];
  // ECharts widens an empty span to 2.
  const box = { left, top, width: spanX * scale || 2, height: spanY * scale || 2 };
  return { box, places: points.map(({ x, y }) => ({ x: left + (x - leastX) * scale, y: top + (y - leastY) * scale })) };
}
