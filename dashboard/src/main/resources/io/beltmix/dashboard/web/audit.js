// Who did what, and when.
import { h, panel, table } from "./dom.js";
import { dayAndClock } from "./words.js";

const CHANNELS = {
  COMMAND_LINE: "Command line",
  BROWSER: "Browser",
  OPC_UA: "OPC UA",
  MODBUS: "Modbus",
  PROGRAM: "Program",
  WATCHED_FILE: "Watched file",
};

export function audit(entries) {
  const rows = entries.map((entry) =>
    h(
      "tr",
      h("td.tight", dayAndClock(entry.time)),
      h("td.id", entry.user),
      h("td.tight", CHANNELS[entry.channel] ?? "Other"),
      h("td.id", entry.sensor),
      h(
        "td.message",
        entry.details,
        entry.until != null && ` Until ${dayAndClock(entry.until)}.`,
        entry.reason !== "" && h("q", entry.reason),
      ),
    ),
  );
  return panel(
    "Audit trail",
    h("a.button", { href: "audit.csv", download: "audit.csv" }, "Download all as CSV"),
    h("div.alarm-table", table(["Time", "Who", "From", "Sensor", "What"], rows, "Nobody has done anything yet.")),
  );
}
