// A sample of the terms as they are indexed.
import { card, fill, heading, html, quiet } from "./dom.js";
import { panel } from "./panel.js";
import { follow } from "./stream.js";
import { COLUMNS, plainTable } from "./table.js";
import { grouped } from "./text.js";

const ROWS = 10;

export function tail() {
  const list = html("div", { id: "tail" });
  let terms = [];
  let dropped = 0;
  let paused = false;
  let source;
  let reachable = false;

  const show = () => fill(list, terms.length > 0 && [
    plainTable("The newest terms", Object.values(COLUMNS), terms),
    quiet(dropped > 0 && `${grouped(dropped)} more went by.`),
  ]);

  function note({ status }) {
    reachable = !status.offline && !status.partial;
    if (status.source !== source) [source, terms, dropped] = [status.source, [], 0];
    show();
    return quiet(reachable ? `Terms appear here as they are indexed, up to ${ROWS} a second.` : "Terms appear here once the whole index answers.");
  }

  function toggle({ currentTarget }) {
    paused = !paused;
    fill(currentTarget, paused ? "Resume" : "Pause");
  }

  follow(`api/v1/stream?rate=${ROWS}`, {
    listener: (event) => {
      if (event.dropped) dropped += event.dropped;
      else terms = [event, ...terms].slice(0, ROWS);
      show();
    },
    wanted: () => reachable && !paused,
    ended: () => !list.isConnected,
  });
  return card("live",
    heading(html("h2", {}, "Live tail"), html("button", { id: "pause", type: "button", onclick: toggle }, "Pause")),
    panel("tail-note", note, (status) => [status.offline, status.partial]),
    list);
}
