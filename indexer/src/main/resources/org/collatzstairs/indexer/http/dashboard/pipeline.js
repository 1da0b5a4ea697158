// The stages with their rates, and their members. The status tells which kinds of job there are.
import { html, meter, quiet } from "./dom.js";
import { isOpen, jobsOf } from "./jobs.js";
import { capital, counted, duration, grouped } from "./text.js";

const RATE_SAMPLES = 4;

/** Whether work waits at a stage that nobody runs. */
export const lacksMembers = (pipeline) =>
  [pipeline, ...Object.values(pipeline)].flatMap((lane) => [lane?.producers, lane?.verifiers])
    .some((group) => group?.backlog > 0 && group.members.length === 0);

const stage = (figure, unit, ...notes) =>
  html("td", {}, html("p", {}, html("strong", {}, figure), " ", unit), notes.map((note) => note && quiet(note)));

const waiting = (backlog) => backlog > 0 && `${counted(backlog, "record")} waiting`;

const row = (name, ...cells) =>
  html("tbody", {}, html("tr", {}, html("th", { scope: "rowgroup", colspan: 3 }, name)), html("tr", {}, cells));

function termStages(samples) {
  const [first, last] = [samples[0], samples.at(-1)];
  const flow = (noun, total, backlog) => {
    const gained = total(last) - total(first);
    const inAll = `${grouped(total(last))} in all`;
    if (last.offline) return stage("Unknown", "", inAll);
    if (gained > 0) return stage(grouped(Math.ceil((1000 * gained) / (last.at - first.at))), `${noun} a second`, inAll, waiting(backlog));
    return backlog > 0 ? stage(grouped(backlog), "waiting", inAll) : stage("Idle", "", inAll);
  };
  const { producers, verifiers, indexerBacklog } = last.pipeline;
  return row("Terms",
    flow("candidates", ({ pipeline }) => pipeline.produced, producers.backlog),
    flow("verdicts", ({ pipeline }) => pipeline.verified + pipeline.rejected, verifiers.backlog),
    flow("terms", ({ indexed }) => indexed, indexerBacklog));
}

/** The key of a kind's stages is its name in the plural. Kinds may share a lane, and so a backlog. */
function blockStages(status, [key, lane]) {
  const names = [key, key.slice(0, -1)];
  const open = status.offline ? [] : jobsOf(status, ...names).filter(isOpen);
  const rate = names.map((name) => status.rates[name]).find(Boolean);
  const blocks = (count, verb, { backlog }, note) =>
    stage(grouped(count), `${count === 1 ? "block" : "blocks"} ${verb}`, open.length > 0 && waiting(backlog), note);
  const share = d3.sum(open, (job) => job.indexed) / d3.sum(open, (job) => job.size);
  return (open.length > 0 || lane.claimed > 0) && row(capital(key),
    blocks(lane.claimed, "done", lane.producers),
    blocks(lane.verified, "verified", lane.verifiers, lane.rejected > 0 && `${grouped(lane.rejected)} rejected`),
    open.length > 0
      ? stage(`${Math.floor(100 * share)}%`, `of ${counted(open.length, "open job")}`, rate && `${grouped(rate)} a second`)
      : stage(status.offline ? "Unknown" : "Idle", "", `${grouped(lane.numbers)} in all`));
}

/** Gives the function that renders the stages, which remembers the last few statuses for the rates. */
export function stages() {
  let samples = [];
  return ({ status }) => {
    const { pipeline } = status;
    if (!pipeline) return quiet("The stages show once the broker answers.");
    // A shard that goes or comes changes the count of terms by all that it holds.
    const comparable = (old) => old.era === status.era && old.partial === status.partial && old.at !== status.at;
    samples = [...samples.filter(comparable).slice(1 - RATE_SAMPLES), status];
    const titles = [counted(pipeline.producers.members.length, "producer"), counted(pipeline.verifiers.members.length, "verifier"), "Indexer"];
    const express = pipeline.express ? pipeline.express.producers.backlog + pipeline.express.verifiers.backlog : 0;
    return [
      html("table", { class: "stages", "aria-label": "The stages" },
        html("thead", {}, html("tr", {}, titles.map((title) => html("th", { scope: "col" }, title)))),
        termStages(samples),
        Object.entries(pipeline).filter(([, lane]) => lane?.claimed !== undefined).map((entry) => blockStages(status, entry))),
      !status.offline && quiet(
        express > 0 && `The express lane of small jobs has ${waiting(express)}. `,
        status.secondsLeft > 0 && `All jobs will be done in about ${duration(status.secondsLeft)}.`),
    ];
  };
}

/** Each share is [name, figure, part, whole]. */
function shares(id, title, all, empty) {
  const item = ([name, figure, part, whole]) =>
    html("li", {}, html("span", {}, name), html("span", { class: "quiet" }, figure), meter(name, part, whole));
  return [html("h2", {}, title), html("div", { id }, all?.length ? html("ul", { class: "meters" }, all.map(item)) : quiet(all ? empty : "Unknown."))];
}

export function members({ status: { pipeline, shards, indexed: total } }) {
  const verdicts = pipeline && pipeline.verified + pipeline.rejected;
  return [
    shares("verifiers", "Verifiers and their share of the terms", pipeline?.verifiers.members.map(({ id, partitions, candidates }) =>
      [id, `${counted(partitions.length, "partition")} · ${verdicts && Math.round((100 * candidates) / verdicts)}%`, candidates, verdicts]), "None is running."),
    shares("rejections", "Rejected candidates", pipeline && Object.entries(pipeline.rejectedByReason).map(([reason, count]) =>
      [reason, grouped(count), count, pipeline.rejected]), "None."),
    shares("shards", "Shards of the index", shards.map(({ shard, url, up, indexed }) =>
      [url === null ? "The whole index" : `${shard}: ${url}`, up ? grouped(indexed) : "down", indexed ?? 0, total])),
  ];
}
