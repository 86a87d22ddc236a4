// Opening the traveller's files, and the example. The server reads them, as the command line would.
import { fill, find } from "../shared/dom.js";
import { noteList } from "../shared/result.js";
import { numberText } from "../shared/words.js";
import { callServer, fetchJson, refusalOf } from "./api.js";
import { EMPTY_TRIP, matrixKey, withFile } from "./edits.js";
import { showProblem } from "./problems.js";

/** The study's matrices. @type {{file: string, name: string, unit: Unit, mode: Mode}[]} */
const MACAO_MATRICES = [
  { file: "walk-time", name: "Walking times", unit: "min", mode: "walk" },
  { file: "walk-distance", name: "Walking distances", unit: "km", mode: "walk" },
  { file: "bus-time", name: "Bus times", unit: "min", mode: "transit" },
  { file: "car-time", name: "Driving times", unit: "min", mode: "car" },
  { file: "car-distance", name: "Driving distances", unit: "km", mode: "car" },
];

/**
 * @param {Blob} body
 * @param {Record<string, string>} query
 * @returns {Promise<FileContent>}
 */
async function readOnServer(body, query) {
  const headers = { "Content-Type": "application/octet-stream" };
  /** @type {FileContent & {on_foot?: boolean[][]}} */
  const content = await fetchJson(`api/read?${new URLSearchParams(query)}`, { method: "POST", headers, body });
  // A walked leg is kept as a file has it, so that the mark stays with its cell when sites go.
  const matrix = content.matrix?.map((row, from) => (
    row.map((cell, to) => (content.on_foot?.[from][to] && cell !== null ? `${cell}*` : cell))));
  return { ...content, matrix };
}

/** @returns {Promise<Trip>} */
async function macaoTrip() {
  /** @param {string} file */
  const read = async (file) => (
    readOnServer(await (await callServer(`macao/${file}.csv`)).blob(), { name: `${file}.csv` }));
  const { sites } = await read("sites");
  const matrices = await Promise.all(MACAO_MATRICES.map(async ({ file, ...matrix }) => {
    const content = await read(file);
    return { ...matrix, ids: content.sites.map(({ id }) => id), cells: content.matrix ?? [] };
  }));
  const settings = { mode: matrixKey(matrices[0].name) };
  return { ...EMPTY_TRIP, title: "Historic Centre of Macao", sites, matrices, settings };
}

/**
 * Tables of sites go first, so that matrices dropped with them find their sites.
 * @param {Planner} planner
 * @param {File[]} files
 * @param {Record<string, string>} hints What settles an ambiguous file.
 */
async function addFiles(planner, files, hints) {
  const { body: largest } = planner.info.limits;
  const read = await Promise.all(files.map(async (file) => {
    if (file.size > largest) {
      throw new Error(`${file.name}: this server takes files of up to ${numberText(largest / 1e6, 1)} MB`);
    }
    const content = await readOnServer(file, { ...hints, name: file.name });
    return { name: file.name.replace(/\.[^.]+$/, ""), content };
  }));
  read.sort((a, b) => Number(Boolean(a.content.matrix)) - Number(Boolean(b.content.matrix)));
  let { trip } = planner;
  const messages = read.map(({ name, content }) => {
    const outcome = withFile(trip, name, content);
    trip = outcome.trip;
    return outcome.message;
  });
  planner.change(trip, { message: messages.join(" "), refit: true });
  return read.flatMap(({ content }) => content.notes ?? []);
}

/** @param {(files: File[]) => void} open */
function acceptDrops(open) {
  /** @param {DragEvent} event */
  const follow = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") open([...event.dataTransfer.files]);
  };
  addEventListener("dragover", follow);
  addEventListener("dragleave", follow);
  addEventListener("drop", follow);
}

/**
 * @param {Planner} planner
 * @returns {() => void} Takes away what was said about the last file.
 */
export function connectFiles(planner) {
  const picker = find("#file", HTMLInputElement);
  const hints = find("#file-hints", HTMLFormElement);
  const notes = find("#file-notes", HTMLElement);
  /** @type {File[]} */
  let lastFiles = [];

  function clear() {
    showProblem("file", "");
    fill(notes, []);
    hints.hidden = true;
  }

  /** @param {File[]} files */
  async function open(files) {
    if (files.length === 0) return;
    if (files !== lastFiles) hints.reset();
    lastFiles = files;
    const given = [...new FormData(hints)].flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
    clear();
    try {
      fill(notes, [noteList(await addFiles(planner, files, Object.fromEntries(given)))]);
    } catch (thrown) {
      const { message } = refusalOf(thrown);
      showProblem("file", message);
      hints.hidden = !/--(coords|encoding|sheet|decimal)/.test(message) && given.length === 0;
      find("#edit-tab", HTMLElement).click();
    }
  }

  acceptDrops(open);
  find("#open", HTMLElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    void open([...picker.files ?? []]);
    picker.value = "";
  });
  hints.addEventListener("submit", (event) => {
    event.preventDefault();
    void open(lastFiles);
  });
  find("#example", HTMLElement).addEventListener("click", () => macaoTrip().then(
    (trip) => planner.change(trip, { message: "Opened the Macao example.", refit: true }),
    (thrown) => showProblem("file", refusalOf(thrown).message)));
  return clear;
}
