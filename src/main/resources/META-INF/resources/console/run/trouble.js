import { get, send } from "../lib/api.js";
import { h, note, row } from "../lib/dom.js";
import { counted, imbalance, number, time } from "../lib/format.js";
import { go } from "../lib/router.js";
import { action, forOperators, notice } from "../lib/widgets.js";

const MOST_NAMED = 10;

/**
 * Explains the first interval without a schedule, and leads to the others that need a look.
 * @param {Run} run @param {Timeline} timeline @param {(index: number) => void} reveal
 */
export async function troubleNotice(run, { troubles, notable, points }, reveal) {
  if (troubles.length === 0) return null;
  const chips = troubles.slice(0, MOST_NAMED).map(({ index, status, insecure }) => {
    const kind = status !== "optimal" ? status.replace("-", " ") : insecure ? "insecure" : "fallback";
    return h("button", { type: "button", class: "chip", onclick: () => reveal(index) }, `${index}: ${kind}`);
  });
  const list =
    run.progress.total > 1 &&
    row(note(troubles.length <= MOST_NAMED ? "Intervals to look at" : "First intervals to look at"), chips);
  if (points.some((point) => point.unscheduled > 0))
    return explanation(run, await get(`console/runs/${run.id}/intervals/${notable}`), list);
  const { insecureIntervals, fallbacks } = run.totals;
  return insecureIntervals
    ? notice(
        "bad",
        `Not secure in ${counted(insecureIntervals, "interval")}`,
        "The request puts a price on overloads after a loss, and this schedule has some.",
        list,
      )
    : notice(
        "warning",
        `The central solver answered in ${counted(fallbacks, "interval")}`,
        "The agents did not reach a certified schedule there.",
        list,
      );
}

/** Why an interval has no schedule, with the elements concerned. @param {Run} run @param {IntervalOutline} outline @param {Child} [more] */
export function explanation(run, { summary, shortfall }, more) {
  const when = summary.start ? ` (${time(summary.start)})` : "";
  /** @type {Record<string, string[]>} */
  const kinds = shortfall
    ? {
        Buses: shortfall.buses,
        Branches: shortfall.branches,
        Generators: shortfall.generators,
        Stores: shortfall.storage,
        Groups: shortfall.branchGroups,
        "Lost branches": shortfall.outages,
      }
    : {};
  const named = Object.entries(kinds)
    .filter(([, ids]) => ids.length > 0)
    .map(([kind, ids]) => [
      note(kind),
      ids.slice(0, MOST_NAMED).map((id) => h("mark", {}, id)),
      ids.length > MOST_NAMED && note(`and ${number(ids.length - MOST_NAMED)} more`),
    ]);
  const title = `Interval ${summary.index}${when} ${summary.status === "infeasible" ? "is infeasible" : "did not converge"}`;
  const { imbalanceMw } = summary;
  const commit = async () => go(`runs/${(await send("POST", "v1/runs", { ...run.request, commitment: true })).id}`);
  const remedy =
    shortfall?.cause === "minimum-generation" &&
    !run.request.commitment &&
    !run.liveScheduleId &&
    row(forOperators(action("Run again, choosing which units run", commit, "primary")));
  return notice(
    "bad",
    imbalanceMw == null ? title : `${title}: at best ${imbalance(imbalanceMw)}`,
    summary.explanation,
    named.length > 0 && row(named),
    remedy,
    more,
  );
}
