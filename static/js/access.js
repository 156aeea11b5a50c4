// What to offer the person at this page. The server decides what is allowed.
// An element with data-needs="dispatcher" or "admin" is hidden from lesser roles by the style sheet.

const { role, account } = document.documentElement.dataset;

export const mayEdit = role !== "viewer";
/** Empty on a server without accounts. */
export const accountName = account;
