// Alarms about the product, apart from those about the analyser.
import { h, panel, table } from "./dom.js";
import { alarmClass, duration, when } from "./words.js";

export function alarms(all, now) {
  const product = all.filter((alarm) => alarm.alarmClass === "PRODUCT");
  const health = all.filter((alarm) => alarm.alarmClass !== "PRODUCT");
  return [
    panel("Product", null, alarmTable(product, now, "No alarms about the product.")),
    panel(
      "Analyser health",
      h("small", "Classes of NAMUR NE 107"),
      alarmTable(health, now, "No alarms about the analyser."),
    ),
  ];
}

export function alarmTable(list, now, whenEmpty, time = when) {
  const rows = list.map((alarm) =>
    h(
      alarm.cleared == null ? "tr.active" : "tr.cleared",
      h("td.tight", time(alarm.raised)),
      h("td.tight", alarmClass(alarm.alarmClass)),
      h("td.id", alarm.sensor),
      h("td.message", alarm.message),
      alarm.cleared == null
        ? h("td.tight.number", h("b", "Active"), ` ${duration((now - alarm.raised) / 1000)}`)
        : h("td.tight.number", `Cleared ${time(alarm.cleared)}`),
    ),
  );
  return h("div.alarm-table", table(["Raised", "Class", "Sensor", "What was seen", "State#"], rows, whenEmpty));
}
