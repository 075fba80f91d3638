import { preferences } from "./preferences.js";

/** @typedef {number | null | undefined} Amount */

export const NONE = "–";

/** With a real minus sign, and never minus zero. @param {Amount} value */
export function number(value, decimals = 0) {
  if (value == null) return NONE;
  const digits = Math.abs(value).toLocaleString("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/** With fewer decimals as it grows. @param {Amount} value */
export function amount(value) {
  const size = Math.abs(value ?? 0);
  if (size > 1e-4 && size < 1) return number(value, 3);
  return number(value, size >= 1000 || size < 1 ? 0 : size >= 10 ? 1 : 2);
}

/** @param {Amount} value @param {(value: number) => string} [format] */
export function signed(value, format = amount) {
  return value == null ? NONE : (value > 0 && /[1-9]/.test(format(value)) ? "+" : "") + format(value);
}

/** @param {string} text @param {string} unit */
export const withUnit = (text, unit) => (text === NONE ? NONE : `${text}\u00a0${unit}`);

/** @param {string} [unit] such as MWh */
export const moneyPer = (unit) => preferences.currency + (unit ? `/${unit}` : "");

/** @param {Amount} value */
export const mw = (value) => withUnit(amount(value), "MW");

/** Of a best effort, which may balance and yet break another limit. @param {number} shortMw */
export const imbalance = (shortMw) =>
  Math.abs(shortMw) < 0.01
    ? "balanced, but beyond a limit"
    : `${mw(Math.abs(shortMw))} ${shortMw > 0 ? "short" : "over"}`;

/** @param {Amount} value */
export const price = (value) => withUnit(number(value, 2), moneyPer("MWh"));

/** @param {Amount} fraction */
export const percent = (fraction, decimals = 0) =>
  withUnit(number(fraction == null ? null : 100 * fraction, decimals), "%");

/** For gaps and errors, which span many powers of ten. @param {Amount} value */
export function tiny(value) {
  if (value == null) return NONE;
  return value === 0 || Math.abs(value) >= 0.01 ? amount(value) : value.toExponential(1).replaceAll("-", "−");
}

/** @param {number} count @param {string} one @param {string} [many] */
export const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;

/** @param {number} count */
export function bytes(count) {
  if (count >= 1e6) return withUnit(amount(count / 1e6), "MB");
  return count >= 1e3 ? withUnit(amount(count / 1e3), "kB") : withUnit(number(count), "B");
}

/** @param {number} seconds */
export function duration(seconds) {
  /** @type {[number, string]} */
  const [value, unit] =
    seconds < 1
      ? [seconds * 1000, "ms"]
      : seconds < 60
        ? [seconds, "s"]
        : seconds < 3600
          ? [seconds / 60, "min"]
          : [seconds / 3600, "h"];
  return withUnit(value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 }), unit);
}

/** @param {string | number} instant @param {Intl.DateTimeFormatOptions} parts */
const inZone = (instant, parts) => new Date(instant).toLocaleString("en-GB", { timeZone: preferences.zone, ...parts });

/** @param {string | number} instant */
export const day = (instant) => inZone(instant, { day: "numeric", month: "short" });

/** The days that a span touches. @param {number} from @param {number} until */
export const days = (from, until) =>
  new Intl.DateTimeFormat("en-GB", { timeZone: preferences.zone, dateStyle: "medium" }).formatRange(from, until - 1);

/** @param {string | number} instant */
export const clock = (instant) =>
  inZone(instant, {
    hour: "2-digit",
    minute: "2-digit",
    second: new Date(instant).getSeconds() ? "2-digit" : undefined,
  });

/** With its zone, which may change with the season. @param {string | number} instant */
export function time(instant) {
  const zone = inZone(instant, { hour: "2-digit", timeZoneName: "short" }).split(" ").at(-1);
  return `${inZone(instant, { dateStyle: "medium" })}, ${clock(instant)} ${zone}`;
}

/** For an input of type datetime-local. The zone is UTC or the browser's own. @param {string} instant */
export function toLocalInput(instant) {
  const date = new Date(instant);
  const offsetMinutes = preferences.zone === "UTC" ? 0 : date.getTimezoneOffset();
  return new Date(date.getTime() - offsetMinutes * 60_000).toISOString().slice(0, 19).replace(/:00$/, "");
}

/** @param {string} text */
export const fromLocalInput = (text) => new Date(preferences.zone === "UTC" ? `${text}Z` : text).toISOString();

/** @param {string} name */
export function pollutant(name) {
  return (
    new Map([
      ["co2", "CO₂"],
      ["so2", "SO₂"],
      ["co", "CO"],
      ["ch4", "CH₄"],
      ["n2o", "N₂O"],
      ["nox", "NOₓ"],
    ]).get(name) ?? name
  );
}

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
