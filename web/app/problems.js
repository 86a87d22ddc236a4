// Errors, each beside its cause. A place for one is an element with `data-problem`.
import { capitalised } from "../shared/words.js";

/**
 * @param {string} cause The `data-problem` of its place.
 * @param {string} message "" to clear it.
 * @returns {boolean} Whether the page shows that place.
 */
export function showProblem(cause, message) {
  const place = document.querySelector(`[data-problem="${CSS.escape(cause)}"]`);
  if (!place || place.parentElement?.closest("[hidden]")) return false;
  place.textContent = message.replace(/^[a-z]+ /, capitalised); // not a file's name;
  return true;
}

/** @param {string} selector */
export function clearProblems(selector) {
  for (const place of document.querySelectorAll(`${selector} [data-problem]`)) place.textContent = "";
}
