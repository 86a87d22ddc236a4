// The page of `roteiro serve`. It holds the trip; the server keeps nothing between requests.
import { find } from "../shared/dom.js";
import { TripMap } from "../shared/map.js";
import { connectAnswers } from "./answers.js";
import { fetchJson, refusalOf } from "./api.js";
import { connectComparison } from "./compare.js";
import { connectDownloadButton } from "./downloads.js";
import { EMPTY_TRIP } from "./edits.js";
import { connectFiles } from "./files.js";
import { showProblem } from "./problems.js";
import { connectSearch } from "./search.js";
import { connectSettings } from "./settings.js";
import { connectSiteList } from "./site-list.js";
import { linkedTrip, linkTo, storedTrip, storeTrip } from "./store.js";
import { connectSurroundings } from "./surroundings.js";

const UNDO_STEPS = 100;
const ANNOUNCEMENT_MS = 5000;

/**
 * @param {string} selector
 * @param {() => unknown} action
 */
function onClick(selector, action) {
  find(selector, HTMLElement).addEventListener("click", action);
}

/** @implements {Planner} */
class App {
  trip = EMPTY_TRIP;
  /** @type {Trip[]} */
  history = [];
  announcementTimer = 0;

  /**
   * @param {Info} info
   * @param {TripMap} map
   */
  constructor(info, map) {
    this.info = info;
    /** @type {((refit: boolean) => void)[]} */
    this.parts = [
      connectSettings(this), connectSiteList(this), connectFiles(this),
      connectAnswers(this, map), connectComparison(this),
    ];
    connectSearch(this);
    onClick("#undo", () => this.undo());
    onClick("#new", () => this.change(EMPTY_TRIP, { message: "Began a new trip." }));
    onClick("#share", () => this.share());
    const title = find("#title", HTMLInputElement);
    title.addEventListener("change", () => this.change({ ...this.trip, title: title.value.trim() }));
    addEventListener("hashchange", () => this.followLink());
  }

  /** @type {Planner["change"]} */
  change(trip, { message, refit = false } = {}) {
    this.history = [...this.history.slice(1 - UNDO_STEPS), this.trip];
    if (message) this.announce(message);
    this.adopt(trip, refit);
  }

  undo() {
    const trip = this.history.pop();
    if (!trip) return;
    this.announce("Undone.");
    this.adopt(trip, false);
  }

  /**
   * @param {Trip} trip
   * @param {boolean} refit
   */
  adopt(trip, refit) {
    if (!storeTrip(trip)) this.announce("The browser cannot keep this trip. Share it as a link before you leave.");
    this.show(trip, refit);
  }

  /**
   * @param {Trip} trip
   * @param {boolean} refit
   */
  show(trip, refit) {
    this.trip = trip;
    document.title = trip.title ? `${trip.title} · Roteiro` : "Roteiro";
    document.body.classList.toggle("blank", trip.sites.length === 0);
    find("#title", HTMLInputElement).value = trip.title;
    find("#undo", HTMLButtonElement).disabled = this.history.length === 0;
    for (const id of ["#new", "#share"]) find(id, HTMLButtonElement).disabled = trip.sites.length === 0;
    for (const part of this.parts) part(refit);
  }

  /** @param {string} message */
  announce(message) {
    const toast = find("#toast", HTMLElement);
    toast.textContent = message;
    clearTimeout(this.announcementTimer);
    this.announcementTimer = setTimeout(() => toast.replaceChildren(), ANNOUNCEMENT_MS);
  }

  async share() {
    const field = find("#link", HTMLInputElement);
    field.value = await linkTo(this.trip);
    find("#sharing", HTMLDialogElement).showModal();
    field.select();
    // Browsers give the clipboard only to https and localhost.
    const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
    find("#copied", HTMLElement).textContent = copied ? "The link is on your clipboard." : "Copy this link.";
  }

  /** The link leaves the address bar, so that a reload keeps later edits; undo brings back the old trip. */
  async followLink() {
    try {
      const trip = await linkedTrip(location.hash);
      if (!trip) return;
      history.replaceState(null, "", location.pathname);
      this.change(trip, { message: "Opened the shared trip.", refit: true });
    } catch (thrown) {
      showProblem("file", refusalOf(thrown).message);
    }
  }

  async resume() {
    try {
      this.show(storedTrip() ?? EMPTY_TRIP, true);
    } catch (thrown) {
      this.show(EMPTY_TRIP, true);
      showProblem("file", refusalOf(thrown).message);
    }
    await this.followLink();
  }
}

/** Narrow screens show one of the two panes at a time. */
function connectTabs() {
  const tabs = document.querySelectorAll("#tabs button");
  for (const tab of tabs) {
    tab.addEventListener("click", () => {
      for (const other of tabs) other.ariaPressed = String(other === tab);
      document.body.classList.toggle("on-route", tab.id === "route-tab");
      scrollTo(0, Math.min(scrollY, find("#top", HTMLElement).offsetHeight));
    });
  }
}

async function startApp() {
  connectTabs();
  connectDownloadButton();
  const map = new TripMap(find("#map", HTMLElement));
  const app = new App(await fetchJson("api/info"), map);
  document.body.classList.toggle("mapless", !app.info.map);
  if (!app.info.map) find("#search", HTMLInputElement).placeholder = "Latitude, longitude";
  const [home] = await Promise.all([connectSurroundings(app, map), app.resume()]);
  map.home = home;
  if (app.trip.sites.length === 0) map.fitAll();
  // Without it, as on plain http from another machine, the page still works while the server does.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
}

startApp().catch((thrown) => showProblem("file", refusalOf(thrown).message));
