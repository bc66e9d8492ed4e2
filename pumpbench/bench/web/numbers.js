// Writes numbers by the rule of notation/numbers.py: the decimal value is rounded half away from
// zero. Thousands are not grouped, since the two languages would read them differently.

export const UNKNOWN = "—";

const MOST_DIGITS = 12; // beyond these lies the noise of binary fractions

let decimalMark = ".";

export function useDecimalMark(mark) {
  decimalMark = mark;
}

/** Writes a result. Its zeros stay, so that it does not jitter as it changes. */
export function figure(value, digits = 3) {
  return Number.isFinite(value) ? written(value, digits).replace(".", decimalMark) : UNKNOWN;
}

/** Writes a setting as someone would type it, with no zeros after its last decimal. */
export function plain(value, digits = 6) {
  if (!Number.isFinite(value)) return "";
  return written(value, digits)
    .replace(/(\.\d*[1-9])0*(?=e|$)|\.0*(?=e|$)/, "$1")
    .replace(".", decimalMark);
}

function written(value, digits) {
  if (value === 0) return "0";
  const size = decimalValue(Math.abs(value));
  const sign = value < 0 ? "-" : "";
  if (size < 1e-7 || size >= 1e12) return sign + rounded(size, digits).toExponential(digits - 1);
  const near = rounded(size, Math.max(digits, String(Math.trunc(size)).length));
  const power = Number(near.toExponential().split("e")[1]);
  return sign + near.toFixed(Math.max(digits - 1 - power, 0));
}

/** Moves the point in the text, where a half is exact. Multiplying would make 1.005 too small. */
function rounded(size, digits) {
  const [mantissa, power] = size.toExponential(MOST_DIGITS - 1).split("e");
  return Number(`${Math.round(Number(`${mantissa}e${digits - 1}`))}e${power - digits + 1}`);
}

/** Frames hold float32, in which 12.45 is 12.4499998. The shortest such decimal is what was sent. */
function decimalValue(size) {
  if (Number.isInteger(size) || Math.fround(size) !== size) return size;
  const decimals = [6, 7, 8].map((digits) => Number(size.toPrecision(digits)));
  return decimals.find((decimal) => Math.fround(decimal) === size) ?? size;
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
