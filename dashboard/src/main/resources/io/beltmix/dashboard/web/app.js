// Asks for the current page once a second, and says so when the answer does not come.
import { h, link, show } from "./dom.js";
import { clock } from "./words.js";
import { overview } from "./overview.js";
import { sensor } from "./sensor.js";
import { alarms } from "./alarms.js";
import { lot, lots } from "./lots.js";
import { lab } from "./lab.js";
import { history } from "./history.js";

const PAGES = new Map(Object.entries({ overview, sensor, alarms, lots, lot, lab, history }));
const TABS = [
  ["Overview", "overview", "sensor"],
  ["Alarms", "alarms"],
  ["Lots", "lots", "lot"],
  ["Lab checks", "lab"],
  ["History", "history"],
];
const LINKS = {
  LOADING: "Reading the topics…",
  LOST: "The dashboard has lost Kafka, and keeps trying. Nothing below is current.",
};

let latestRequest = 0;
let timer;
let lastAnswer;

function header(page, answer) {
  const tabs = TABS.map(([title, ...pages]) =>
    h(
      "a",
      { href: link(pages[0]), "aria-current": pages.includes(page) ? "page" : null },
      title,
      pages[0] === "alarms" && answer.activeAlarms > 0 && h("span.badge", answer.activeAlarms),
    ),
  );
  return [
    h("a.brand", { href: link("overview") }, h("img", { src: "assets/icon.svg", alt: "" }), "Beltmix"),
    h("nav", tabs),
    answer.notice !== "" && h("span.notice", answer.notice),
    h("time", clock(answer.now)),
  ];
}

function warn(text) {
  document.querySelector("#link").textContent = text ?? "";
  document.body.classList.toggle("cut-off", text != null);
}

async function refresh() {
  clearTimeout(timer);
  const request = ++latestRequest;
  const [path, query] = location.hash.slice(2).split("?");
  const page = PAGES.has(path) ? path : "overview";
  const parameters = new URLSearchParams(query);
  try {
    const address = new URL(`api/${page}?${parameters}`, location.origin + location.pathname);
    const response = await fetch(address, { signal: AbortSignal.timeout(4000) });
    if (!response.ok) throw new Error(response.statusText);
    const answer = await response.json();
    if (request !== latestRequest) return;
    lastAnswer = answer.now;
    warn(LINKS[answer.link]);
    document.title = answer.activeAlarms > 0 ? `(${answer.activeAlarms}) Beltmix` : "Beltmix";
    show(document.querySelector("header"), header(page, answer));
    const content = answer.page == null
      ? h("p.empty", `There is no such ${page}.`)
      : PAGES.get(page)(answer.page, answer.now, Object.fromEntries(parameters));
    show(document.querySelector("main"), h(`div.page.${page}`, { "data-key": page }, content));
  } catch (failure) {
    if (request !== latestRequest) return;
    console.warn(failure);
    const since = lastAnswer ? ` since ${clock(lastAnswer)}` : "";
    warn(`No connection to Beltmix${since}. Trying again. Nothing below is current.`);
  }
  timer = setTimeout(refresh, 1000);
}

addEventListener("hashchange", refresh);
addEventListener("click", (event) => event.target.closest("button.print") && print());
document.addEventListener("visibilitychange", refresh);
refresh();
