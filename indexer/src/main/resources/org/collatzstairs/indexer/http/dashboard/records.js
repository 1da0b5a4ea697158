// What the searches have found: how far each has come, and one topic of their results.
import { choices, here, link } from "./address.js";
import { unlessPassing } from "./api.js";
import { card, heading, html, quiet, tiles } from "./dom.js";
import { asRow, isOpen, jobColumns, jobsOf } from "./jobs.js";
import { everyStatus, panel } from "./panel.js";
import { listed, table } from "./table.js";
import { grouped } from "./text.js";
import { TOPICS } from "./topics.js";

const current = () => (Object.hasOwn(TOPICS, here().show) ? here().show : "delay");

function bounds({ status }) {
  const upTo = (bound) => (BigInt(bound ?? 0) > 0n ? grouped(bound) : "none yet");
  return tiles(
    ["covered-to", "Covered up to", upTo(status.coveredTo), "Every number up to here reaches 1"],
    ["records-to", "Searched up to", upTo(status.recordsTo), "For delay records"],
    ["surveyed-to", "Surveyed up to", upTo(status.surveyedTo), "Each number counted on its stair"],
    ["indexed-to", "Indexed up to", [status.partial && "≥ ", upTo(BigInt(status.frontier) - 1n)], "Each number verified and stored"]);
}

function addressOf(job) {
  const [show, topic] = Object.entries(TOPICS).find(([, { kind }]) => job.startsWith(`${kind}-`)) ?? [];
  return show && { view: "records", show, job: topic.byJob ? job : null };
}

/** Jobs tell of the results before the index does, so the topic is read again once all is idle. */
const progress = (status) => [
  status.coveredTo, status.recordsTo, status.surveyedTo, status.jobsComplete, status.frontier, status.partial, status.pipeline?.idle,
  jobsOf(status, TOPICS[current()].kind).map((job) => [job.indexed, job.state]),
];

async function finding({ status, width }) {
  const { title, meaning, kind, none, load } = TOPICS[current()];
  const atWork = jobsOf(status, kind).some(isOpen);
  const { rows, text, chart, further } = await load(status);
  const awaited = atWork ? "A job is queued or at work. Its results show as soon as they are verified." : none;
  return [
    html("h2", {}, title),
    quiet(meaning),
    html("p", { id: "finding" }, rows.length ? text() : awaited),
    rows.length > 0 && chart(width),
    !atWork && further,
  ];
}

async function results({ status }) {
  const { title, load } = TOPICS[current()];
  // The panel beside this one tells of a failure.
  const list = await load(status).catch(unlessPassing);
  return list?.rows.length > 0 && table({ label: title, file: list.file, columns: list.columns, ...listed(list.rows) });
}

async function work({ status }) {
  const { kind, byJob } = TOPICS[current()];
  const rows = jobsOf(status, kind).map(asRow);
  return rows.length > 0 && [
    html("h2", {}, "Its jobs"),
    byJob && quiet("Choose a job to see its own result, or see ", link({ view: "records", show: current() }, "all from 1 up to the first gap"), "."),
    await table({ label: "Jobs", file: `${kind}-jobs`, key: "jobs", columns: jobColumns((id) => byJob && addressOf(id), status.offline), ...listed(rows) }),
  ];
}

const tabs = () => heading(
  html("h1", {}, "Records"),
  html("nav", { id: "topics", class: "tabs", "aria-label": "Topics" },
    choices(Object.entries(TOPICS).map(([show, { tab }]) => [{ view: "records", show }, tab, show === current()]))));

export const records = {
  name: "Records",
  home: { view: "records" },
  title: () => [TOPICS[current()].title, here().job].filter(Boolean).join(": "),
  addressOf,
  mount: () => [
    panel("records-title", tabs),
    html("div", { class: "halves" },
      html("div", { class: "stack" }, card("topic", panel("results", finding, progress)), card("topic-jobs", panel("work", work, everyStatus))),
      card("topic-table", panel("rows", results, progress))),
    panel("bounds", bounds, progress),
  ],
};
