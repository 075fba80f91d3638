import { chart, legend, swatch, tooltip, xAxis, yAxis } from "../lib/chart.js";
import { distinctColours, INK } from "../lib/colours.js";
import { note } from "../lib/dom.js";
import { counted, moneyPer, mw, price } from "../lib/format.js";
import { card, empty } from "../lib/widgets.js";

/** @param {MeritOrder} order @param {number} loadMw */
export function meritOrder({ steps, unitsLeftOut }, loadMw) {
  const head = {
    title: "Merit order",
    about: "Capacity in service by marginal cost, leaving aside the network and minimum outputs",
  };
  const leftOut =
    unitsLeftOut > 0 && note(`Not shown: ${counted(unitsLeftOut, "unit")} with no cost known here, or no upper limit.`);
  if (steps.length === 0) return card(head, empty("No capacity to rank"), leftOut);

  const fuels = [...new Set(steps.map((step) => step.fuel))];
  const colours = distinctColours(fuels);
  let totalMw = 0;
  const spans = steps.map((step) => [totalMw, (totalMw += step.mw)]);
  const areas = fuels.map((fuel, at) => ({
    type: "line",
    symbol: "none",
    color: colours[at],
    lineStyle: { width: 2 },
    areaStyle: { opacity: 0.8 },
    tooltip: { show: false },
    data: steps.flatMap((step, position) =>
      spans[position].map((x) => [x, step.fuel === fuel ? step.costPerMwh : null]),
    ),
  }));
  const middles = {
    type: "line",
    symbol: "none",
    lineStyle: { opacity: 0 },
    data: steps.map((step, at) => [spans[at][0] + step.mw / 2, step.costPerMwh]),
    markLine: {
      silent: true,
      symbol: "none",
      label: { show: false },
      lineStyle: { color: INK },
      data: loadMw > 0 ? [{ xAxis: loadMw }] : [],
    },
  };
  const option = () => ({
    xAxis: xAxis("Capacity, MW", { max: Math.max(totalMw, loadMw), axisLabel: { showMaxLabel: false } }),
    yAxis: yAxis(moneyPer("MWh")),
    series: [...areas, middles],
    tooltip: tooltip("axis", ({ dataIndex }) => {
      const { unit, parts, costPerMwh } = steps[dataIndex];
      return [
        parts > 1 ? `${unit} and others` : unit,
        [
          ["Marginal cost", price(costPerMwh)],
          ["Capacity so far", mw(spans[dataIndex][1])],
        ],
      ];
    }),
  });
  return card(
    head,
    chart("Marginal cost against capacity", option),
    legend([
      ...fuels.map((fuel, at) => [swatch(colours[at]), fuel ?? "no fuel given"]),
      loadMw > 0 && [swatch(INK, "dashed"), `load, ${mw(loadMw)}`],
    ]),
    leftOut,
  );
}
