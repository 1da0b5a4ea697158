// The whole at a glance: the totals, the pipeline, its jobs, and what is being indexed.
import { link, numberLink } from "./address.js";
import { card, heading, html, quiet, tiles } from "./dom.js";
import { jobOf, jobs } from "./jobs.js";
import { level } from "./level.js";
import { lookupForm } from "./number.js";
import { everyStatus, panel } from "./panel.js";
import { members, stages } from "./pipeline.js";
import { records } from "./records.js";
import { staircase } from "./staircase.js";
import { tail } from "./tail.js";
import { grouped } from "./text.js";

function totals({ status }) {
  const atLeast = status.partial && "≥ ";
  const stairs = status.completeStairs.map(({ from, to }, i) => [i > 0 && ", ", link({ stair: to }, from === to ? from : `${from}..${to}`)]);
  return tiles(
    ["indexed", "Numbers indexed", [atLeast, grouped(status.indexed)], "Each verified, and held once"],
    ["complete", "Complete stairs", stairs.length ? stairs : (status.partial ? "unknown" : "none"), "The index holds all of their numbers"],
    ["frontier", "Frontier", [atLeast, numberLink(status.frontier)], "The smallest number not yet indexed"],
    ["job-count", "Jobs complete", [atLeast, `${grouped(status.jobsComplete)} of ${grouped(status.jobCount)}`],
      status.jobsCancelled ? `${grouped(status.jobsCancelled)} cancelled` : "Of all that were submitted"]);
}

export const overview = {
  name: "Overview",
  home: {},
  title: () => "Overview",
  mount: () => [
    heading(
      html("div", {}, html("h1", {}, "Overview"), quiet("A number's stair is how many Collatz steps it takes to reach {1, 2, 4}.")),
      lookupForm("")),
    panel("totals", totals, everyStatus),
    card("pipeline", html("h2", {}, "Pipeline"), panel("stages", stages(), everyStatus)),
    html("div", { class: "halves" },
      card("queue", html("h2", {}, "Jobs"), panel("jobs", jobs(jobOf(level, records)), everyStatus)),
      staircase(),
      tail(),
      card("services", panel("members", members, everyStatus))),
  ],
};
