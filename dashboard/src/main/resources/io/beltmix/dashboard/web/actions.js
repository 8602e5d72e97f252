// What an operator can do. A button carries its subject, since the page is patched and keeps no listeners.
import { h } from "./dom.js";
import { address, ask, field, post, select, tell, text } from "./dialog.js";

/** The style sheet hides these from viewers. */
export const act = (label, action, subject = {}) =>
  h("button.button.act", { "data-action": action, "data-subject": JSON.stringify(subject) }, label);

const SHELVINGS = [["15", "15 min"], ["60", "1 h"], ["240", "4 h"], ["480", "8 h"], ["720", "12 h"], ["1440", "24 h"]];

function send(action, subject, form = []) {
  const fields = [...Object.entries(subject), ...form].filter(([, value]) => value != null);
  return post(`actions/${action}`, new URLSearchParams(fields));
}

const reason = (needed = true) =>
  field(needed ? "Reason" : "Remark (optional)", text("reason", { required: needed || null, maxlength: 1000 }));

async function choices() {
  const response = await fetch(address("api/choices"));
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function sensors(legend, all, chosen) {
  const boxes = all.map(({ sensor }) =>
    h("label", h("input", { type: "checkbox", name: "sensor", value: sensor, checked: all.length === 1 || sensor === chosen || null }), sensor),
  );
  return h("fieldset", h("legend", legend), boxes);
}

function onSensors(action, form) {
  if (!form.has("sensor")) throw new Error("Choose a sensor.");
  return send(action, {}, form);
}

const NAMED_BY_FRAMES = "Frames that name their own lot stay in that one.";

const ACTIONS = {
  async startLot({ sensor }) {
    const all = await choices();
    const grades = [...new Set(all.flatMap((each) => each.grades))].map((grade) => [grade, grade]);
    const content = [
      field("Lot", text("lot", { required: true })),
      field("Grade", select("grade", [["", "None: the sensor's own limits"], ...grades])),
      sensors("Sensors", all, sensor),
      h("p.note", `This ends the lot that is running. ${NAMED_BY_FRAMES}`),
    ];
    ask("Start a lot", "Start", content, (form) => onSensors("start-lot", form));
  },

  async endLot({ sensor }) {
    const content = [sensors("Sensors", await choices(), sensor), h("p.note", NAMED_BY_FRAMES)];
    ask("End the lot", "End", content, (form) => onSensors("end-lot", form));
  },

  acknowledge: async ({ alarm }) => tell(await send("acknowledge", alarm)),
  unshelve: async ({ alarm }) => tell(await send("unshelve", alarm)),

  shelve({ alarm, message }) {
    const content = [
      h("p", `${alarm.sensor}: ${message}`),
      field("For", select("minutes", SHELVINGS)),
      reason(),
      h("p.note", "It leaves the overview for that time. Verdicts and the PLC's signals do not change."),
    ];
    ask("Shelve the alarm", "Shelve", content, (form) => send("shelve", alarm, form));
  },

  release({ lot, seen, why }) {
    const content = [
      h("p", h("b", seen === "PASS" ? "The lot has passed. " : "The lot is undecided. "), why),
      reason(seen !== "PASS"),
      h("p.note", "The certificate gives the measured verdict, your name and what you write here."),
    ];
    ask(`Release lot ${lot}`, "Release", content, (form) => send("release", { lot, seen }, form));
  },

  hold({ lot }) {
    const content = [reason(), h("p.note", "This withdraws the lot's certificate, if it has one.")];
    ask(`Hold lot ${lot}`, "Hold", content, (form) => send("hold", { lot }, form));
  },

  async labSheet() {
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    const content = [
      field("Sheet (CSV, TSV or xlsx)", h("input", { type: "file", name: "sheet", required: true })),
      sensors("Sensors, for rows that name none (--sensor)", await choices()),
      field("Dates (--date-order)", select("order", [["", "As the sheet shows"], ["DMY", "Day first"], ["MDY", "Month first"]])),
      field("Shares (--shares)", select("unit", [["", "As the sheet shows"], ["PERCENT", "Percent"], ["FRACTION", "Fractions"]])),
      field("Time zone (--zone)", text("zone", { value: zone, required: true })),
    ];
    ask("Upload a lab sheet", "Upload", content, (form) => {
      const sheet = form.get("sheet");
      form.delete("sheet");
      return post(`actions/lab-sheet?${new URLSearchParams([["name", sheet.name], ...form])}`, sheet);
    });
  },

  logIn() {
    const content = [
      field("Name", text("name", { required: true, autocomplete: "username" })),
      field("Password", text("password", { type: "password", required: true, autocomplete: "current-password" })),
    ];
    ask("Log in", "Log in", content, (form) => post("login", new URLSearchParams(form)));
  },

  logOut: () => post("logout"),
};

addEventListener("click", async (event) => {
  const button = event.target.closest("button[data-action]");
  try {
    if (button) await ACTIONS[button.dataset.action](JSON.parse(button.dataset.subject ?? "{}"));
  } catch (refused) {
    tell(refused.message, true);
  }
});
