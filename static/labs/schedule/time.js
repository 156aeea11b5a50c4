// Times in a schedule count from its start.

const pad = (value) => String(value).padStart(2, "0");

/** `1:02:03` */
export function elapsed(time) {
  const whole = Math.max(0, Math.round(time));
  return `${Math.floor(whole / 3600)}:${pad(Math.floor(whole / 60) % 60)}:${pad(whole % 60)}`;
}

export const ELAPSED_PATTERN = "\\d+(:[0-5]\\d){0,2}";

/** Reads `1:02:03`, `1:02` (hours and minutes, as on the axis) or plain seconds. */
export function readElapsed(text) {
  const [first, minutes, rest = 0] = text.split(":").map(Number);
  return minutes === undefined ? first : 3600 * first + 60 * minutes + rest;
}

const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];

/** Round times in a span, at least `apart` seconds from each other, with their labels. */
export function ticks({ from, to }, apart) {
  const step = STEPS.find((size) => size >= apart) ?? 86400 * Math.ceil(apart / 86400);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, index) => {
    const time = (first + index) * step;
    if (step >= 3600) return { time, label: `${time / 3600} h` };
    return { time, label: step >= 60 ? elapsed(time).slice(0, -3) : elapsed(time) };
  });
}
