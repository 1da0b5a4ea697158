// What stands above every view: the pipeline's state in a word, and what the reader should know.
import { numberLink } from "./address.js";
import { byId, fill, html } from "./dom.js";
import { lacksMembers } from "./pipeline.js";
import { capital, grouped } from "./text.js";

const notice = (...text) => html("p", { class: "notice" }, ...text);
const code = (text) => html("code", {}, text);

function trouble(status) {
  if (!status || status.offline) return "Offline";
  if (!status.pipeline) return "Broker down";
  if (status.partial) return "Shard down";
  if (status.unresolved) return "Unresolved";
  if (status.stall) return "Stalled";
  return lacksMembers(status.pipeline) && "Waiting";
}

function notices(status) {
  if (!status || status.offline) {
    return notice("The indexer does not answer. Start it with ", code("stairs run --serve"), " or ", code("docker compose up"), ". This page keeps trying.");
  }
  return [
    status.unresolved && html("p", { id: "unresolved", class: "notice grave" },
      html("strong", {}, "The orbit of ", numberLink(status.unresolved), " is unresolved."),
      " It passed the limits, so no bound goes beyond this number. That says nothing of where the orbit goes."),
    !status.pipeline && notice("The broker does not answer. The index can still be read, and work goes on by itself once the broker is back."),
    status.warnings.map((text) => notice(capital(text))),
    status.pipeline && status.jobCount === 0 && status.indexed === 0
      && notice("Nothing is queued yet. Try ", code("stairs submit --stair 0..50"), "."),
    status.skipped > 0 && notice(`Bad records skipped: ${grouped(status.skipped)}. The logs name them.`),
  ];
}

export function showBanner(status) {
  const word = trouble(status);
  fill(byId("state"), word || (status.pipeline.idle ? "Idle" : "Working"));
  byId("state").classList.toggle("bad", Boolean(word));
  fill(byId("stale"), status?.offline && `What you see is old: it is from ${new Date(status.at).toLocaleTimeString()}.`);
  fill(byId("notices"), notices(status));
}
