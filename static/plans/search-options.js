/** The options of a run, from the fields of templates/plans/search_fields.html. */
export function searchOptions(form) {
  const { method, objective, time_limit } = Object.fromEntries(new FormData(form));
  return { method, objective, time_limit: Number(time_limit) };
}

/** For `catch`: a method that cannot keep a rule is refused in a sentence, not by a field's name. */
export function refusePlainly(error) {
  if (error.field === "options.method") {
    const cause = error.message
      .replace(`${error.field}: `, "")
      .replace(/use auto$/, "choose Automatic");
    error.message = `${cause[0].toUpperCase()}${cause.slice(1)}.`;
  }
  throw error;
}
