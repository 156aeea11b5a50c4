// What the two charts share: a sharp canvas, a time scale and the colours.

import { ticks } from "./time.js";

export const GUTTER = 150;
export const MARGIN = 14;

// Told apart with any colour vision, and all dark enough for white numbers.
const HUES = [
  "#0068a8",
  "#b45a00",
  "#00785a",
  "#a0408f",
  "#3b2f8f",
  "#7d6b00",
  "#2a7f96",
  "#882255",
];
export const hue = (index) => HUES[index % HUES.length];

const TOKENS = [
  "ink",
  "ink-soft",
  "canvas",
  "surface",
  "line",
  "line-strong",
  "accent",
  "accent-soft",
  "danger",
];
const page = getComputedStyle(document.body);
export const colours = Object.fromEntries(
  TOKENS.map((name) => [name, page.getPropertyValue(`--${name}`)]),
);
export const font = (size, weight = 400) => `${weight} ${size}px ${page.fontFamily}`;

/** Clears a canvas, and gives what is needed to draw a span of time on it. */
export function prepare(canvas, span) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.textBaseline = "middle";
  const scale = Math.max(1, width - GUTTER - MARGIN) / (span.to - span.from);
  const x = (time) => GUTTER + (time - span.from) * scale;
  const time = (pixel) => span.from + (pixel - GUTTER) / scale;

  function fill(colour, left, top, across, down, alpha = 1) {
    pen.fillStyle = colour;
    pen.globalAlpha = alpha;
    pen.fillRect(left, top, across, down);
    pen.globalAlpha = 1;
  }

  function write(
    text,
    left,
    middle,
    { colour = colours["ink-soft"], size = 11, weight, align = "left", room } = {},
  ) {
    Object.assign(pen, { fillStyle: colour, font: font(size, weight), textAlign: align });
    let shown = text;
    while (room && shown.length > 2 && pen.measureText(shown).width > room)
      shown = `${shown.slice(0, -2)}…`;
    pen.fillText(shown, left, middle);
  }

  function inPlot(draw) {
    pen.save();
    pen.beginPath();
    pen.rect(GUTTER - 1, 0, width, height);
    pen.clip();
    draw();
    pen.restore();
  }

  const bar = (colour, from, to, top, down, alpha) =>
    fill(colour, x(from), top, Math.max((to - from) * scale, 0.6), down, alpha);
  return {
    pen,
    width,
    height,
    span,
    scale,
    x,
    time,
    fill,
    bar,
    write,
    inPlot,
    ticks: ticks(span, 80 / scale),
  };
}
