// The sensor against the lab: statistics and a control chart for each material.
import { h, panel } from "./dom.js";
import { fixed, icon, signed } from "./words.js";
import { controlChart, legend } from "./charts.js";

export function lab(comparisons) {
  if (comparisons.length === 0) {
    return h("p.empty", "No lab results yet. Import a sheet with 'beltmix lab import'.");
  }
  return [
    h("p.note", "Sensor minus lab, in percentage points, modelled on ISO 12099. The figures cover the latest calibration."),
    h("div.tiles", comparisons.map(comparison)),
    legend(["dot", "Latest calibration"], ["ring", "Earlier calibration"], ["mark", "± 2 SEP"], ["action", "± 3 SEP"], ["line", "Bias"]),
  ];
}

function comparison(each) {
  const figures = [
    ["Pairs", each.count],
    ["Bias", signed(each.bias)],
    ["SEP", fixed(each.sep, 2)],
    ["RMSEP", fixed(each.rmsep, 2)],
    ["Slope", fixed(each.slope, 2)],
  ];
  const [shape, words] = each.sep == null
    ? ["unknown", "Too few pairs"]
    : each.biasSignificant ? ["warn", "Bias is significant"] : ["good", "No significant bias"];
  return panel(
    `${each.sensor}: ${each.material}`,
    h(`span.chip.${shape}`, icon(shape), words),
    h("div.figures", figures.map(([term, text]) => h("span", h("small", term), h("b", text)))),
    controlChart(each),
  );
}
