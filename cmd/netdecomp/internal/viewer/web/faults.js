// What went wrong: the failed checks above the drawing, and the scenario as a table beside it.

import { byId, element, figure } from "./data.js";
import { button, hint } from "./inspector.js";

const MOST_NAMED = 12;

/** @param {import("./player.js").Player} player */
export function showFailures(player) {
  const { failures } = player.scene.data;
  const lines = failures.map(({ name, invariant, detail, round, vertices, more }, i) => {
    const line = element("p", element("strong", invariant ? "Broken invariant: " : "Failed check: ", element("bdi", name)));
    if (detail) line.append(" ", element("bdi", `(${detail})`));
    const unnamed = more + Math.max(0, vertices.length - MOST_NAMED);
    if (vertices.length > 0) line.append(vertices.length > 1 ? " at the vertices" : " at vertex", ...vertices.slice(0, MOST_NAMED).flatMap((v, at) => [at > 0 ? ", " : " ", player.inspector.link(v)]));
    if (unnamed > 0) line.append(` and ${figure(unnamed)} more`);
    const jump = button(round ? `Go to round ${figure(round)}` : "Go to the result", "why", () => player.showFailure(i));
    if (round && !invariant) jump.title = "The round in which an output of these vertices last changed";
    line.append(jump);
    return line;
  });
  const panel = byId("failures", HTMLElement);
  panel.replaceChildren(...lines);
  panel.hidden = lines.length === 0;
}

/** @param {import("./player.js").Player} player */
export function showScenario(player) {
  const { run, data } = player.scene;
  if (data.scenario.length === 0) return;
  const rows = data.scenario.map(({ round, last, event, vertices, message, detail, comment }) => {
    const when = button(last > round ? `${round}–${last}` : String(round), "vertex", () => player.stopAt(run.positionOf(round)));
    const where = vertices.flatMap((v) => [message ? " → " : " – ", player.inspector.link(v)]).slice(1);
    return element("tr", element("td", when), element("td", event), element("td", ...where), element("td", detail, ...(comment ? [hint(comment)] : [])));
  });
  const head = element("tr", ...["round", "event", "where", ""].map((title) => element("th", title)));
  const summary = element("summary", `Scenario (${figure(rows.length)} ${rows.length === 1 ? "row" : "rows"})`);
  byId("scenario", HTMLElement).append(element("details", summary, element("table", element("thead", head), element("tbody", ...rows))));
}

/**
 * Lights the rows that hold in the round that is shown.
 * @param {import("./run.js").Run} run
 */
export function lightScenario(run) {
  byId("scenario", HTMLElement).querySelectorAll("tbody tr").forEach((row, i) => {
    const { round, last } = run.data.scenario[i];
    row.classList.toggle("current", run.position < run.end && round <= run.round && run.round <= last);
  });
}
