// The belt seen from above. New lines come in at the right, as in the trends.
import { h } from "./dom.js";
import { legend } from "./charts.js";

// A cell holds twice its share in percent, or 240 plus the code of a status other than ok.
const FLAGGED = 240;
const FLAGS = [null, [176, 160, 200], [230, 97, 0], [28, 32, 36], [140, 146, 152]];
const RAMP = [[236, 243, 248], [166, 200, 224], [84, 146, 192], [33, 92, 148], [12, 44, 84]];

function colour(part) {
  const place = Math.max(0, Math.min(0.9999, part)) * (RAMP.length - 1);
  const [low, high] = [RAMP[Math.floor(place)], RAMP[Math.floor(place) + 1]];
  return low.map((channel, index) => channel + (high[index] - channel) * (place % 1));
}

export function beltMap(map) {
  const cells = Uint8Array.from(atob(map.cells), (letter) => letter.charCodeAt(0));
  const shares = cells.filter((cell) => cell < FLAGGED).sort();
  const quantile = (part) => (shares[Math.floor(part * (shares.length - 1))] ?? 0) / 2;
  const low = Math.min(90, 5 * Math.floor(quantile(0.01) / 5));
  const high = Math.max(low + 10, 5 * Math.ceil(quantile(0.99) / 5));
  const paint = (canvas) => {
    const image = new ImageData(map.capacity, map.width);
    const first = map.capacity - cells.length / map.width;
    cells.forEach((cell, index) => {
      const pixel = (index % map.width) * map.capacity + first + Math.floor(index / map.width);
      image.data.set([...(FLAGS[cell - FLAGGED] ?? colour((cell / 2 - low) / (high - low))), 255], 4 * pixel);
    });
    canvas.getContext("2d").putImageData(image, 0, 0);
  };
  return [
    h("canvas.map.painted", {
      width: map.capacity,
      height: map.width,
      "data-key": map.width,
      role: "img",
      "aria-label": `Map of ${map.material} on the belt`,
      paint,
    }),
    legend(["ramp", `${low} to ${high} %`], ["foreign", "Foreign"], ["far", "Outside training"], ["belt", "Bare belt"], ["dark", "No signal"]),
  ];
}
