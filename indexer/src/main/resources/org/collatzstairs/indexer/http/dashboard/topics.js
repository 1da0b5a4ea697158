// The topics of the records view. Each names the kind of job that finds it, and its load(status) gives
// the rows with their columns and file, the command that goes further, and text() and chart(width) for when there are rows.
import { here, numberLink, stairLink } from "./address.js";
import { api, segment } from "./api.js";
import { chart, explorable, links, log10, power } from "./chart.js";
import { command, html } from "./dom.js";
import { jobsOf } from "./jobs.js";
import { COLUMNS } from "./table.js";
import { counted, grouped, shortened } from "./text.js";

const strong = (n) => html("strong", {}, shortened(n));

/** The command for a search up to the next power of ten, and at least to 10^least. */
const further = (kind, bound, least) =>
  command(bound === "0" ? "To start" : "To go further", `submit --${kind} 1..1e${Math.max(bound.length, least)}`);

// What a record is measured by: its column, its height in the chart, and its value in words.
const DELAY = { column: COLUMNS.steps, height: (row) => row.steps, tell: (row) => `takes ${counted(row.steps, "step")}` };
const PATH = {
  column: ["Peak", (row) => numberLink(row.peak), "long"],
  height: (row) => log10(row.peak), format: power, tell: (row) => `climbs to ${shortened(row.peak)}`,
};
const GLIDE = {
  column: ["Glide", (row) => grouped(row.glide)],
  height: (row) => row.glide, tell: (row) => `falls below itself after ${counted(row.glide, "step")}`,
};

function recordChart(rows, bound, { column: [title], height, format, tell }, width) {
  const svg = chart({
    label: `${title} against n`, width, height: 320,
    across: { title: "n", domain: [0, Math.max(log10(bound), 1)], format: power },
    up: { title, domain: d3.nice(0, Math.max(height(rows.at(-1)), 1), 6), format },
  }, (marks, x, y) => {
    const line = d3.line((row) => x(log10(row.n)), (row) => y(height(row))).curve(d3.curveStepAfter);
    marks.append("path").attr("class", "line").attr("d", line([...rows, { ...rows.at(-1), n: bound }]));
    links(marks, rows, ({ n }) => ({ n }), (row) => `${shortened(row.n)} ${tell(row)}`)
      .append("circle").attr("class", "complete").attr("r", 3.5).attr("cx", line.x()).attr("cy", line.y());
  });
  return explorable(svg, "The table has every record.");
}

const recordList = (file, rows, bound, measure) => ({
  rows,
  file: `${file}-records-to-${bound}`,
  columns: [COLUMNS.n, COLUMNS.stair, measure.column],
  text: () => ["Up to ", strong(bound), ` there ${rows.length === 1 ? "is" : "are"} ${counted(rows.length, "record")}. The last, `,
    numberLink(rows.at(-1).n), `, ${measure.tell(rows.at(-1))}.`],
  chart: (width) => recordChart(rows, bound, measure, width),
});

/** Three things know delay records, and the one that reaches furthest has all that the others have. */
async function delayRecords(status) {
  const [route, , boundOf] = d3.greatest([
    ["survey", status.surveyedTo, (answer) => answer.surveyedTo],
    ["delay-records", status.recordsTo ?? 0, (answer) => answer.recordsTo],
    ["records", status.partial ? 0 : BigInt(status.frontier) - 1n, (answer) => String(BigInt(answer.frontier) - 1n)],
  ], ([, bound]) => BigInt(bound));
  const answer = await api(route);
  const bound = boundOf(answer);
  // The index goes by stairs, and so leaves out 1 and 2, which share stair 0.
  const first = route === "records" ? [1, 2].filter((n) => n <= bound).map((n) => ({ n: String(n), stair: 0, steps: n - 1 })) : [];
  return { ...recordList("delay", [...first, ...answer.records], bound, DELAY), further: further("records", bound, 10) };
}

const coverRecords = (name, measure) => async () => {
  const cover = await api("cover");
  return { ...recordList(name, cover[`${name}Records`], cover.coveredTo, measure), further: further("cover", cover.coveredTo, 12) };
};

function distribution(levels, width) {
  // The three numbers of stair 0 come as three levels.
  const counts = d3.rollups(levels, (same) => d3.sum(same, (level) => level.count), (level) => level.stair);
  const total = d3.sum(counts, ([, count]) => count);
  return chart({
    label: "The share of the numbers on each stair", width, height: 320,
    across: { title: "Stair", domain: [-0.5, levels.at(-1).stair + 0.5] },
    up: { title: "Share of the numbers", domain: d3.nice(0, d3.max(counts, ([, count]) => count) / total, 6), format: d3.format(".2~%"), whole: false },
  }, (svg, x, y) => svg.append("path").attr("class", "complete")
    .attr("d", counts.map(([stair, count]) => `M${x(stair - 0.5)},${y(0)}V${y(count / total)}H${x(stair + 0.5)}V${y(0)}`).join("")));
}

/** The job of the address. Without one it is all from 1, or if nothing starts there, the first job. */
async function survey(status) {
  const job = here().job ?? (status.surveyedTo === "0" && jobsOf(status, "survey").find(({ indexed }) => indexed > 0)?.id);
  const answer = await api(job ? `jobs/${segment(job, "job")}/result` : "survey");
  const { from = "1", to = answer.surveyedTo, levels = [] } = answer;
  return {
    rows: levels,
    file: `survey-${from}-${to}`,
    columns: [COLUMNS.stair, COLUMNS.steps, ["Numbers", (row) => grouped(row.count), "long"], ["Smallest", (row) => numberLink(row.smallest), "long"]],
    text: () => ["Every number from ", strong(from), " to ", strong(to), " is counted and verified. The longest chain among them starts at ",
      numberLink(levels.at(-1).smallest), ` and takes ${counted(levels.at(-1).steps, "step")}.`],
    chart: (width) => distribution(levels, width),
    further: further("survey", status.surveyedTo, 9),
  };
}

async function counts() {
  const { levels } = await api("count");
  const last = levels.at(-1);
  return {
    rows: levels,
    file: "counts",
    columns: [COLUMNS.stair, COLUMNS.steps, ["Numbers", (row) => grouped(row.count), "long"]],
    text: () => ["The highest that is counted and verified is stair ", stairLink(last.stair), ". Its size is ", strong(last.count), "."],
    chart: (width) => chart({
      label: "The size of each stair", width, height: 320,
      across: { title: "Stair", domain: [levels[0].stair - 0.5, last.stair + 0.5] },
      up: { title: "Numbers", domain: [0, last.count.length], format: power },
    }, (svg, x, y) => svg.append("g").selectAll("circle").data(levels).join("circle").attr("class", "complete").attr("r", 2.5)
      .attr("cx", (row) => x(row.stair)).attr("cy", (row) => y(log10(row.count)))),
    further: command(last ? "To go further" : "To start", `submit --count 0..${Math.max((last?.stair ?? 0) + 5, 110)}`),
  };
}

export const TOPICS = {
  delay: {
    tab: "Delay", title: "Delay records", kind: "records", load: delayRecords,
    meaning: "Each takes more steps to reach 1 than every smaller number.", none: "None is known yet.",
  },
  path: {
    tab: "Path", title: "Path records", kind: "cover", load: coverRecords("path", PATH),
    meaning: "Each climbs to a higher peak than every smaller number.", none: "Nothing is covered yet.",
  },
  glide: {
    tab: "Glide", title: "Glide records", kind: "cover", load: coverRecords("glide", GLIDE),
    meaning: "Each takes more steps to fall below itself than every smaller number.", none: "Nothing is covered yet.",
  },
  survey: {
    tab: "Survey", title: "The survey", kind: "survey", load: survey, byJob: true,
    meaning: "How many numbers of a range lie on each stair, and the smallest of them.", none: "Nothing is surveyed yet.",
  },
  counts: {
    tab: "Counts", title: "The sizes of stairs", kind: "count", load: counts,
    meaning: "How many numbers each stair has in all, counted without listing them.", none: "No stair is counted yet.",
  },
};
