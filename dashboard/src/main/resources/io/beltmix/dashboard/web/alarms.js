// Alarms about the product, apart from those about the analyser.
import { h, panel, table } from "./dom.js";
import { alarmClass, duration, when } from "./words.js";
import { act } from "./actions.js";

export function alarms(all, now) {
  const shelved = all.filter((alarm) => alarm.shelved);
  const product = all.filter((alarm) => !alarm.shelved && alarm.alarmClass === "PRODUCT");
  const health = all.filter((alarm) => !alarm.shelved && alarm.alarmClass !== "PRODUCT");
  return [
    panel("Product", null, alarmTable(product, now, "No alarms about the product.")),
    panel(
      "Analyser health",
      h("small", "Classes of NAMUR NE 107"),
      alarmTable(health, now, "No alarms about the analyser."),
    ),
    shelved.length > 0 && panel("Shelved", null, alarmTable(shelved, now)),
  ];
}

function handling({ sensor, kind, material, raised, message, cleared, acknowledged, shelved }) {
  const alarm = { sensor, kind, material, raised };
  return h(
    "div.handling",
    acknowledged
      ? h("small", `Acknowledged by ${acknowledged.user}, ${when(acknowledged.time)}`)
      : h(cleared == null ? "small.unseen" : "small", "Not acknowledged"),
    shelved && h("small", `Shelved by ${shelved.user} until ${when(shelved.until)}`, h("q", shelved.reason)),
    !acknowledged && act("Acknowledge", "acknowledge", { alarm }),
    shelved ? act("Unshelve", "unshelve", { alarm }) : cleared == null && act("Shelve", "shelve", { alarm, message }),
  );
}

export function alarmTable(list, now, whenEmpty, time = when) {
  const rows = list.map((alarm) =>
    h(
      alarm.cleared == null ? "tr.active" : "tr.cleared",
      // A row that gives way to another alarm under the pointer must not take the click.
      { "data-key": JSON.stringify([alarm.sensor, alarm.kind, alarm.material, alarm.raised]) },
      h("td.tight", time(alarm.raised)),
      h("td.tight", alarmClass(alarm.alarmClass)),
      h("td.id", alarm.sensor),
      h("td.message", alarm.message, handling(alarm)),
      alarm.cleared == null
        ? h("td.tight.number", h("b", "Active"), ` ${duration((now - alarm.raised) / 1000)}`)
        : h("td.tight.number", `Cleared ${time(alarm.cleared)}`),
    ),
  );
  return h("div.alarm-table", table(["Raised", "Class", "Sensor", "What was seen", "State#"], rows, whenEmpty));
}
