const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const INFINITY = /^-?Infinity$/;

/** Whether text spells a number, as `-7`, `007`, `.5` and `1e3` do. */
export function isNumber(text: string): boolean {
  return DECIMAL.test(text) || INFINITY.test(text);
}

/**
 * Compares two numbers as they are written, to the last digit. Returns a
 * negative number if the first is the smaller, and 0 if they are equal.
 */
export function compareNumbers(a: string, b: string): number {
  const first = Number(a);
  const second = Number(b);
  if (first !== second) return first - second;
  // As doubles, 9007199254740992 and 9007199254740993 are the same.
  return a === b ? 0 : compareExactly(toScientific(a), toScientific(b));
}

/** `-120.5` has the sign -1, the digits "1205" and the exponent 3. */
interface Scientific {
  sign: number;
  digits: string;
  exponent: number;
}

function toScientific(text: string): Scientific {
  const sign = text.startsWith("-") ? -1 : 1;
  const match = DECIMAL.exec(text);
  if (match === null) return { sign, digits: "1", exponent: Infinity };

  const [, whole, fraction = "", power = "0"] = match;
  const significant = (whole + fraction).replace(/^0+/, "");
  if (significant === "") return { sign: 0, digits: "", exponent: 0 };
  let end = significant.length;
  while (significant[end - 1] === "0") end--;
  const exponent = Number(power) + significant.length - fraction.length;
  return { sign, digits: significant.slice(0, end), exponent };
}

function compareExactly(a: Scientific, b: Scientific): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  if (a.exponent !== b.exponent) return a.sign * (a.exponent - b.exponent);
  return a.sign * compareText(a.digits, b.digits);
}

export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** The first pair of numbers that differ decides. A missing one is 0. */
export function compareParts(a: string[], b: string[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const comparison = compareNumbers(a[index] ?? "0", b[index] ?? "0");
    if (comparison !== 0) return comparison;
  }
  return 0;
}
