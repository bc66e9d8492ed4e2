// Writes numbers. Thousands are not grouped, since the two languages would read them differently.

export const UNKNOWN = "—";

let decimalMark = ".";

export function useDecimalMark(mark) {
  decimalMark = mark;
}

/** A result. Its zeros stay, so that it does not jitter as it changes. */
export function figure(value, digits = 3) {
  if (!Number.isFinite(value)) return UNKNOWN;
  if (value === 0) return "0";
  const size = Math.abs(value);
  const isWhole = size >= 10 ** digits - 0.5 && size < 1e12;
  return (isWhole ? value.toFixed(0) : value.toPrecision(digits)).replace(".", decimalMark);
}

/** A setting, as someone would type it. */
export function plain(value, digits = 6) {
  if (!Number.isFinite(value)) return "";
  const rounded = Math.abs(value) >= 10 ** digits ? Math.round(value) : value.toPrecision(digits);
  return String(Number(rounded)).replace(".", decimalMark);
}

export function withUnit(text, unit) {
  return text === UNKNOWN || !unit ? text : `${text} ${unit}`;
}

export function nearestIndex(sorted, value) {
  let best = 0;
  for (let index = 1; index < sorted.length; index++) {
    if (Math.abs(sorted[index] - value) < Math.abs(sorted[best] - value)) best = index;
  }
  return best;
}

export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
