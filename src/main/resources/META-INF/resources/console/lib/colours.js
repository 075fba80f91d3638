// Okabe and Ito's palette, and ramps whose lightness only rises or falls: colour-blind readers can tell them apart.

export const INK = "#1b2733";
export const MUTED = "#5a6877";
export const FAINT = "#c3ccd6";
export const BLUE = "#0072b2";
export const ORANGE = "#e69f00";
export const GREEN = "#009e73";
export const VERMILION = "#d55e00";
const SKY = "#56b4e9";
export const PURPLE = "#cc79a7";
export const YELLOW = "#eedc52";

export const SERIES = [BLUE, ORANGE, GREEN, PURPLE, SKY, VERMILION, YELLOW, "#5f6b77", "#332288", "#aab4be"];
export const PRICE_RAMP = ["#3b2f80", "#31688e", "#21918c", "#5ec962", "#f6dd2a"];
export const LOADING_RAMP = ["#ccd4dd", "#b4bcc6", "#dfa35a", "#b8400a"];
export const STORES = "#6a3fb5";
export const MARKED = "#d1249b";
export const ASLEEP = "#ecd9ae";
export const BLUE_RAMP = ["#f1f5f9", "#7fb3d9", "#0b4f86"];

/** @type {[RegExp, string][]} */
const FUELS = [
  [/coal|lignite/i, "#5f6b77"],
  [/bio|waste|geo/i, GREEN],
  [/gas|^ng$/i, ORANGE],
  [/oil|diesel/i, VERMILION],
  [/nuc/i, PURPLE],
  [/hydro|water/i, BLUE],
  [/wind/i, SKY],
  [/sol|sun|pv/i, YELLOW],
];

/** @param {string | null} fuel */
export const fuelColour = (fuel) => FUELS.find(([pattern]) => pattern.test(fuel ?? ""))?.[1];

/** @param {string[]} ramp @param {number} fraction */
export const along = (ramp, fraction) => echarts.color.lerp(Math.min(1, Math.max(0, fraction)), ramp);

/**
 * A different colour for each item: its fuel's usual one, paler each time it recurs, or else one that no fuel took.
 * @param {(string | null)[]} fuels
 */
export function distinctColours(fuels) {
  const usual = fuels.map(fuelColour);
  const free = SERIES.filter((colour) => !usual.includes(colour));
  return usual.map((colour, at) => {
    const earlier = usual.slice(0, at).filter((other) => other === colour).length;
    return colour ? along([colour, "#ffffff"], 1 - 0.62 ** earlier) : free[earlier % free.length];
  });
}
