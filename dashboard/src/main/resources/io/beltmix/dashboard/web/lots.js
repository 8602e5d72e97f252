// The list of lots, and one lot's printable report.
import { h, link, panel, table } from "./dom.js";
import { count, dayAndClock, duration, fixed, icon, limits, signed, when } from "./words.js";
import { alarmTable } from "./alarms.js";

export const lots = (page) =>
  panel(
    "Lots",
    h("a.button", { href: "lots.csv", download: "lots.csv" }, "Download CSV"),
    lotTable(page.lots, true),
    page.older > 0 && h("p.note", `The download holds ${count(page.older)} older lots as well.`),
  );

const VERDICTS = {
  NO_GOOD_READINGS: ["unknown", "No good readings"],
  OUTSIDE_LIMITS: ["bad", "Outside limits", "Mean outside limits"],
  FOREIGN_MATERIAL: ["bad", "Foreign material"],
  PARTLY_MEASURED: ["warn", "Partly measured"],
  NO_LIMITS: ["unknown", "No limits"],
  WITHIN_LIMITS: ["good", "Within limits", "Mean within limits"],
};

const percentOf = (part, lot) => `${fixed((100 * part) / lot.readings, 0)} %`;

export function lotTable(list, wide = false) {
  const rows = list.map((lot) => {
    const [shape, words] = VERDICTS[lot.verdict];
    const means = lot.materials.map((each) =>
      h(each.outside ? "span.mean.bad" : "span.mean", `${each.material} `, h("b", fixed(each.mean))),
    );
    return h(
      "tr",
      h("td.id", h("a", { href: link("lot", { sensor: lot.sensor, lot: lot.lot }) }, lot.lot)),
      h("td.id", lot.sensor),
      wide && h("td.tight.detail", when(lot.start)),
      h("td.tight", lot.closed ? when(lot.end) : "Running"),
      h("td.tight", h(`span.chip.${shape}`, icon(shape), words)),
      wide && h("td.means", means),
      h("td.number.detail", duration(lot.secondsOutOfSpec)),
      h("td.number.detail", percentOf(lot.goodReadings, lot)),
    );
  });
  const headings = wide
    ? ["Lot", "Sensor", "Start", "End", "Result", "Mean shares, %", "Out of spec#", "Measured#"]
    : ["Lot", "Sensor", "End", "Result", "Out of spec#", "Measured#"];
  const none = "No lots yet. Start one with 'beltmix lot start', or name it in the frames.";
  return h("div.lot-table", table(headings, rows, none));
}

export function lot(report, now) {
  const lot = report.lot;
  const [shape, words, longer] = VERDICTS[lot.verdict];
  const other = lot.readings - lot.goodReadings - lot.foreignReadings - lot.beltReadings;
  const facts = [
    ["Sensor", lot.sensor],
    ["First reading", dayAndClock(lot.start)],
    ["Last reading", dayAndClock(lot.end) + (lot.closed ? "" : " (the lot is still running)")],
    ["Good readings", `${count(lot.goodReadings)} of ${count(lot.readings)} (${percentOf(lot.goodReadings, lot)})`],
    ["Not averaged", `${count(lot.foreignReadings)} foreign, ${count(lot.beltReadings)} empty belt, ${count(other)} outside the training or unusable`],
    [
      "Out of specification",
      `${duration(lot.secondsOutOfSpec)} of ${duration(lot.seconds)}; ${fixed(lot.percentOutOfSpec)} % of the material`,
    ],
    ["Calibration", lot.calibrations.join(", ") || "–"],
    ["Report made", `${dayAndClock(now)}; times are in ${Intl.DateTimeFormat().resolvedOptions().timeZone}`],
  ];
  const materials = lot.materials.map((each) =>
    h(
      each.outside ? "tr.bad" : "tr",
      h("td.id", each.material),
      h("td.number", h("b", fixed(each.mean, 2))),
      h("td.number", `±${fixed(2 * each.uncertainty, 2)}`),
      [each.spread, each.min, each.max].map((value) => h("td.number", fixed(value, 2))),
      h("td.tight", limits(each.range) || "–", each.outside && h("b", " outside")),
      h("td.number", duration(each.secondsOutOfSpec)),
    ),
  );
  const lab = report.lab.map((pair) =>
    h(
      "tr",
      h("td.id", pair.material),
      h("td.number", fixed(pair.lab, 2)),
      h("td.number", fixed(pair.sensor, 2)),
      h("td.number", pair.sensor == null ? "–" : signed(pair.sensor - pair.lab)),
    ),
  );
  return h(
    "article.panel.report",
    h("div.title", h("h1", `Lot ${lot.lot}`), h("button.button.print", "Print")),
    h(`div.verdict.${shape}`, icon(shape), h("b", longer ?? words)),
    lot.foreignReadings + other > 0.01 * lot.readings &&
      h("p.caution", `The means leave out ${percentOf(lot.foreignReadings + other, lot)} of the readings, which were flagged.`),
    h("dl", facts.map(([term, text]) => [h("dt", term), h("dd", text)])),
    h("h2", "Composition, %"),
    table(
      ["Material", "Mean#", "Uncertainty#", "Spread#", "Lowest#", "Highest#", "Limits", "Out of spec#"],
      materials,
      "There is no good reading to average.",
    ),
    h("p.note", "Means are weighted by belt load where the frames carry it. The uncertainty is two standard deviations of a reading."),
    h("h2", "Alarms during the lot"),
    alarmTable(report.alarms, now, "None."),
    h("h2", "Lab results, %"),
    table(["Material", "Lab#", "Sensor#", "Sensor − lab#"], lab, "None."),
  );
}
