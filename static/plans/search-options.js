/** The options of a run, from the fields of templates/plans/search_fields.html. */
export function searchOptions(form) {
  const { method, objective, time_limit } = Object.fromEntries(new FormData(form));
  return { method, objective, time_limit: Number(time_limit) };
}
