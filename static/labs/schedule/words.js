import { number } from "../../js/format.js";

export const seconds = (value) => `${number(value)} s`;
export const percent = (share, decimals = 0) => `${number(100 * share, decimals)}%`;
export const isPast = (move, { schedule }) => move.pick < (schedule.freeze?.until ?? 0);

export function allowed({ min, max }) {
  if (max === null) return `${number(min)} s or more`;
  return min === max ? `exactly ${number(min)} s` : `${number(min)} to ${number(max)} s`;
}
