// What to offer the person at this page. The server decides what is allowed.
// An element with data-needs="dispatcher" or "admin" is hidden from lesser roles by the style sheet.

export const mayEdit = document.documentElement.dataset.role !== "viewer";
