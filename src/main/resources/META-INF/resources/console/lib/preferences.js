export const ZONES = [...new Set(["UTC", Intl.DateTimeFormat().resolvedOptions().timeZone])];

/** Only a sign to show: money is always in the currency of the input. */
export const CURRENCIES = ["$", "€", "£", "¥", "₹", "CHF", "kr", "¤"];

export const preferences = { zone: stored("zone", ZONES), currency: stored("currency", CURRENCIES) };

/** @param {"zone" | "currency"} name @param {string} value */
export function prefer(name, value) {
  preferences[name] = value;
  localStorage.setItem(`tacit.${name}`, value);
}

/** @param {string} name @param {string[]} choices */
function stored(name, choices) {
  return choices.find((choice) => choice === localStorage.getItem(`tacit.${name}`)) ?? choices[0];
}
