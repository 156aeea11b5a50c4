// Quantities as people read them. app/display.py does the same on the server.

const formats = [0, 1, 2].map(
  (digits) =>
    new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);
const loose = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const pad = (value) => String(value).padStart(2, "0");

export const number = (value, decimals = 0) => formats[decimals].format(value);
export const km = (metres) => `${number(metres / 1000, 1)} km`;
export const amount = (value, unit) => `${loose.format(value)} ${unit === "m3" ? "m³" : unit}`;
export const weight = (kg) => (kg >= 10000 ? `${number(kg / 1000, 1)} t` : amount(kg, "kg"));
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

export function clock(seconds) {
  const minutes = Math.round(seconds / 60);
  const days = Math.floor(minutes / 1440);
  return `${pad(Math.floor(minutes / 60) % 24)}:${pad(minutes % 60)}${days ? ` +${days}` : ""}`;
}

export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${pad(minutes % 60)}`;
}

/** A difference with its sign: `signed(-1200, km)` is "−1.2 km". */
export function signed(value, format) {
  const size = format(Math.abs(value));
  if (size === format(0)) return `±${size}`;
  return `${value < 0 ? "−" : "+"}${size}`;
}
