import { get, getAll, mayOperate, send } from "../lib/api.js";
import { fill, h, refresh, row, stack } from "../lib/dom.js";
import { amount, clock, counted, duration, imbalance, moneyPer, NONE, number, time } from "../lib/format.js";
import { preferences } from "../lib/preferences.js";
import { address, go } from "../lib/router.js";
import { statusBadge } from "../lib/status.js";
import { table } from "../lib/table.js";
import {
  action,
  badge,
  card,
  empty,
  figures,
  forOperators,
  heading,
  keepUpdating,
  notice,
  warnings,
} from "../lib/widgets.js";
import { ownersCard } from "./owners.js";
import { setpointViews } from "./setpoints.js";

const UPDATE_MILLIS = 2000;

/** A tick is solved after its period has begun. */
const HANDOVER_MILLIS = 10_000;

/** @param {Page} page */
export async function liveView(page) {
  /** @type {Map<string, Awaited<ReturnType<typeof scheduleCard>>>} */
  const cards = new Map();
  const holder = stack();
  const create = () =>
    mayOperate() && h("a", { class: "button primary", href: address("new", { live: 1 }) }, "New live schedule");
  const none = h(
    "div",
    { class: "card" },
    empty(
      "No live schedule is standing",
      "A live schedule dispatches a grid every few minutes, each time from the outputs of the time before.",
      create(),
    ),
  );

  async function update() {
    /** @type {LiveSchedule[]} */
    const schedules = await getAll("v1/live-schedules");
    const nodes = await Promise.all(
      schedules.map(async (schedule) => {
        const shown = cards.get(schedule.id) ?? (await scheduleCard(schedule, 8));
        cards.set(schedule.id, shown);
        await shown.update();
        return shown.node;
      }),
    );
    const wanted = nodes.length ? nodes : [none];
    if (wanted.length !== holder.children.length || wanted.some((node, at) => node !== holder.children[at]))
      fill(holder, wanted);
    return true;
  }

  await update();
  return [
    heading("Live", "Standing schedules. This page updates by itself.", create()),
    keepUpdating(page, UPDATE_MILLIS, () =>
      update().catch((error) => {
        cards.forEach((shown) => shown.disown());
        throw error;
      }),
    ),
    holder,
    ownersCard(page, null),
  ];
}

/** @param {Page} page */
export async function scheduleView(page) {
  const path = `v1/live-schedules/${page.ids[0]}`;
  const shown = await scheduleCard(await get(path), 15);
  /** @type {Column<Tick>[]} */
  const columns = [
    {
      title: "Start",
      cell: ({ start, runId }) =>
        h("time", {}, runId ? h("a", { href: address(`runs/${runId}`) }, time(start)) : time(start)),
    },
    {
      title: "Outcome",
      cell: ({ status, missedTicks }) => [statusBadge(status), missedTicks > 1 && ` ${counted(missedTicks, "tick")}`],
    },
    { title: "Remarks", cell: ({ explanation, staleInput }) => [explanation, ...staleInput].filter(Boolean).join(" ") },
  ];
  const ticks = table("Ticks", columns, []);

  async function update() {
    await shown.update();
    ticks.show((await get(`${path}/ticks`, { limit: 50 })).items);
    return true;
  }

  async function end() {
    if (!confirm("End this live schedule? It will give no more setpoints. The runs of its ticks stay.")) return;
    await send("DELETE", path);
    go("live");
  }

  await update();
  return [
    heading("Live schedule", "This page updates by itself.", forOperators(action("End the schedule", end))),
    keepUpdating(page, UPDATE_MILLIS, () =>
      update().catch((error) => {
        shown.disown();
        throw error;
      }),
    ),
    shown.node,
    shown.plan,
    card({ title: "Latest ticks" }, ticks.node),
  ];
}

/** @param {LiveSchedule} schedule @param {number} pageSize */
async function scheduleCard({ id, label, gridId, periodSeconds }, pageSize) {
  const path = `v1/live-schedules/${id}`;
  /** @type {GridInfo} */
  const grid = await get(`v1/grids/${gridId}`);
  const [state, controls, flags, numbers] = [row(), row(), stack(), stack()];
  const views = setpointViews(pageSize);

  async function update() {
    /** @type {Setpoints} */
    const now = await get(`${path}/setpoints`);
    refresh(
      state,
      now.paused && badge("plain", "paused"),
      now.emergency && badge("bad", "emergency"),
      expired(now)
        ? badge("bad", "out of date")
        : now.stale
          ? badge("warning", "stale")
          : !now.emergency && badge("good", "current"),
    );
    refresh(
      controls,
      forOperators(
        action(now.paused ? "Resume" : "Pause", () =>
          send("POST", `${path}/${now.paused ? "resume" : "pause"}`).then(update),
        ),
      ),
    );
    refresh(flags, alarm(now), warnings(now.warnings.slice(now.emergency ? 1 : 0)));
    refresh(numbers, setpointFigures(now));
    views.show(now);
  }

  /** What is on screen may no longer be so. */
  const disown = () => refresh(state, badge("bad", "no contact"));

  const title = h("h2", {}, h("a", { href: address(`live/${id}`) }, label ?? grid.name));
  const head = h(
    "div",
    { class: "row spread" },
    row(title, state, h("span", { class: "muted" }, `${grid.name} · every ${duration(periodSeconds)}`)),
    controls,
  );
  return {
    node: h("section", { class: "card", "aria-label": label ?? grid.name }, head, flags, numbers, views.units),
    plan: views.plan,
    update,
    disown,
  };
}

/** Whether a running schedule's setpoints were for an interval that is over. @param {Setpoints} setpoints */
function expired(setpoints) {
  const { stale, paused, end } = setpoints;
  return stale && !paused && end != null && Date.parse(end) + HANDOVER_MILLIS < serviceTime(setpoints);
}

/** The browser's own clock may be wrong. @param {Setpoints} setpoints */
const serviceTime = ({ computedAt, ageSeconds }) =>
  computedAt ? Date.parse(computedAt) + 1000 * (ageSeconds ?? 0) : Date.now();

/** In an emergency the first warning says what this does. @param {Setpoints} now */
function alarm(now) {
  const node = now.emergency
    ? notice(
        "bad",
        `Emergency: ${imbalance(now.imbalanceMw ?? 0)}`,
        now.summary?.explanation,
        "These setpoints are a best effort within each unit's own limits and ramps. They have no prices.",
      )
    : expired(now)
      ? notice(
          "bad",
          "These setpoints are out of date",
          `They were for the interval that ended at ${time(now.end ?? 0)}.`,
        )
      : null;
  node?.classList.add("loud");
  return node;
}

/** @param {Setpoints} setpoints */
function setpointFigures(setpoints) {
  const { start, end, nextTickAt, ageSeconds, summary, emergency, imbalanceMw } = setpoints;
  const wait = nextTickAt ? Math.ceil((Date.parse(nextTickAt) - serviceTime(setpoints)) / 1000) : 0;
  const prices = summary?.prices;
  return figures([
    {
      title: "Setpoints from",
      value: start ? clock(start) : NONE,
      unit: preferences.zone,
      note: end && `until ${clock(end)}, computed ${duration(Math.max(1, Math.round(ageSeconds ?? 0)))} ago`,
    },
    nextTickAt
      ? {
          title: "Next tick",
          value: clock(nextTickAt),
          unit: preferences.zone,
          note: wait > 0 ? `in ${duration(wait)}` : "due now",
        }
      : { title: "Next tick", value: "Paused" },
    {
      title: "Demand",
      value: amount(summary?.demandMw),
      unit: "MW",
      tone: (emergency || (summary?.unservedMw ?? 0) > 0.005) && "bad",
      note: expired(setpoints)
        ? "when last dispatched"
        : emergency
          ? imbalance(imbalanceMw ?? 0)
          : summary && `${amount(summary.unservedMw)} MW unserved`,
    },
    { title: "Cost", value: number(summary?.costPerHour), unit: moneyPer("h") },
    {
      title: "Mean price",
      value: number(prices?.mean, 2),
      unit: moneyPer("MWh"),
      note: prices && `${number(prices.min, 2)} to ${number(prices.max, 2)} ${moneyPer("MWh")} by bus`,
    },
  ]);
}
