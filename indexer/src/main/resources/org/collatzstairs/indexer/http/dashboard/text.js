// Numbers as text. A natural number stays a string of digits, so that it stays exact.

export const grouped = (digits) => BigInt(digits).toLocaleString("en");

export const counted = (count, noun) => `${grouped(count)} ${noun}${String(count) === "1" ? "" : "s"}`;

/** A long number loses its middle, and says how long it is. */
export const shortened = (digits, most = 40) =>
  digits.length <= most ? grouped(digits) : `${digits.slice(0, 6)}…${digits.slice(-6)} (${counted(digits.length, "digit")})`;

export const capital = (text) => text[0].toUpperCase() + text.slice(1);

export function duration(seconds) {
  const [unit, length] = [["day", 86400], ["hour", 3600], ["minute", 60]].find(([, each]) => seconds >= 2 * each) ?? ["second", 1];
  return counted(Math.round(seconds / length), unit);
}
