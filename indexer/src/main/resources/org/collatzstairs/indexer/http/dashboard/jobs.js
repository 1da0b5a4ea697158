// Lists of jobs, of whatever kind.
import { link } from "./address.js";
import { api } from "./api.js";
import { command, html, meter, quiet } from "./dom.js";
import { table } from "./table.js";
import { duration, grouped } from "./text.js";

export const isOpen = (job) => job.state === "queued" || job.state === "running";

/** The status's jobs of some kinds. An id starts with the name of its kind. */
export const jobsOf = (status, ...kinds) => status.jobs.filter((job) => kinds.some((kind) => job.id.startsWith(`${kind}-`)));

/** Gives the address of a job's results, if one of these views shows them. */
export const jobOf = (...views) => (id) => views.map((view) => view.addressOf(id)).find(Boolean);

/** A job of the status as a row of /jobs. */
export const asRow = ({ id, state, indexed, size, secondsLeft }) => ({ id, state, done: indexed, size, secondsLeft });

export const jobColumns = (addressOf, offline) => [
  ["Job", ({ id }) => (addressOf(id) ? link(addressOf(id), id) : id), "words"],
  ["State", ({ state, secondsLeft }) => [state, !offline && secondsLeft > 0 && `, ${duration(secondsLeft)} left`], "words"],
  ["Done", ({ id, state, done, size }) => (state === "complete" ? grouped(done) : [
    html("span", {}, `${grouped(done)} of ${size === null ? "an unknown number" : grouped(size)}`),
    size !== null && meter(id, done, size),
  ]), "long"],
];

/** The status has the first thousand jobs, the open ones in front. Any others follow in their order. */
async function rowsOf(status, from, count) {
  const rows = status.jobs.map(asRow);
  const known = new Set(rows.map((job) => job.id));
  for (let after = ""; after !== null && rows.length < from + count;) {
    const page = await api(`jobs?all=true&after=${encodeURIComponent(after)}`);
    rows.push(...page.jobs.filter((job) => !known.has(job.id)));
    after = page.next;
  }
  return rows.slice(from, from + count);
}

/** Gives the function that renders all jobs. */
export const jobs = (addressOf) => async ({ status }) => {
  if (status.jobCount === 0) return quiet("None yet.");
  const open = status.jobs.find(isOpen);
  return [
    quiet("Those with work left come first, in the order in which they are done."),
    await table({
      label: "Jobs", file: "jobs", key: "jobs", columns: jobColumns(addressOf, status.offline),
      total: status.jobCount, rows: (from, count) => rowsOf(status, from, count),
    }),
    open && command("To stop a job", `cancel --job ${open.id}`),
  ];
};
