import { get } from "../lib/api.js";
import { SERIES } from "../lib/colours.js";
import { amount, counted, moneyPer, price, withUnit } from "../lib/format.js";
import { card, finder, notice } from "../lib/widgets.js";
import { timeChart } from "./time-chart.js";

/** @import { Controls } from "./over-time.js" */
/** @import { Trace } from "./time-chart.js" */

/**
 * Loads the stores' curves over a timeline's span, and gives what draws them.
 * @param {Run} run @param {Timeline} timeline @param {string | null} store the one to follow
 * @returns {Promise<(controls: Controls) => Child>}
 */
export async function storeCards(run, { from, until, intervalsPerPoint, points }, store) {
  const path = `console/runs/${run.id}/stores`;
  let unknown = false;
  /** @type {StoreCurves} */
  const { curves, stores } = await get(path, { from, until, store }).catch((error) => {
    unknown = error.status === 422;
    return unknown ? get(path, { from, until }) : Promise.reject(error);
  });
  /** @param {"energyMwh" | "valuePerMwh"} field @returns {Trace[]} */
  const traces = (field) =>
    curves.map((curve, at) => ({
      name: curve.label,
      colour: SERIES[at],
      shape: curves.length === 1 && field === "energyMwh" ? "area" : "line",
      value: (point) => curve[field][(point.index - from) / intervalsPerPoint],
    }));
  const some = curves.length < stores;
  const about = `At the end of each ${intervalsPerPoint > 1 ? "step" : "interval"}${some ? `, in ${curves.length} of ${counted(stores, "store")}` : ""}`;
  const format = (/** @type {number} */ value) => withUnit(amount(value), "MWh");
  return (controls) =>
    curves.length > 0 && [
      card(
        {
          title: "Stored energy",
          about,
          tools: (some || store) && finder("Follow a store", store, (chosen) => controls.look({ store: chosen })),
        },
        unknown && notice("warning", null, `This grid has no store “${store}” in service.`),
        timeChart(
          points,
          controls,
          { description: "Stored energy over time", unit: "MWh", format, size: "short" },
          traces("energyMwh"),
        ),
      ),
      curves.some((curve) => curve.valuePerMwh.some((value) => value != null)) &&
        card(
          { title: "Value of stored energy", about: "What one more MWh in the store would save" },
          timeChart(
            points,
            controls,
            {
              description: "The value of stored energy over time",
              unit: moneyPer("MWh"),
              format: price,
              size: "short",
            },
            traces("valuePerMwh"),
          ),
        ),
    ];
}
