// Reads the run or the two runs that the page holds, and starts the views.

/** @import { ComparisonData, Data } from "./data.js" */
import { mountChart } from "./chart.js";
import { comparisonCard } from "./comparison-card.js";
import { mountComparisonHeading, paneTitles } from "./comparison-heading.js";
import { Comparison } from "./comparison.js";
import { byId } from "./dom.js";
import { mountDrawing } from "./drawing.js";
import { mountHeading } from "./heading.js";
import { mountHeat } from "./heat.js";
import { mountInspector, selectionCard } from "./inspector.js";
import { mountLegend } from "./legend.js";
import { mountPresenting } from "./presenting.js";
import { Run } from "./run.js";
import { mountSpread } from "./spread.js";
import { State } from "./state.js";
import { mountTransport } from "./transport.js";

/** @param {Data} data */
function showRun(data) {
  const [run, { opening }] = [new Run(data), data];
  const moment =
    opening === "failure" ? (run.landmark ?? run.longest) : { round: 1, ...opening, choice: {} };
  const state = new State(run, moment ?? { round: 1, choice: {} });
  mountPresenting(run, state, run.violation?.round);
  mountHeading(run, state);
  mountLegend([run], state);
  mountTransport(run, state);
  mountChart(run, state, data.chart);
  mountInspector(run, state, () => selectionCard(run, state));
  mountHeat(run, state);
  mountDrawing([run], state, []);
}

/** @param {ComparisonData} data */
function showComparison(data) {
  const comparison = new Comparison(data);
  const { runs, landmark, last } = comparison;
  const state = new State(
    comparison,
    landmark ?? { round: data.results > 0 ? last : 1, choice: {} },
  );
  document.body.classList.add("comparing");
  mountPresenting(comparison, state, landmark?.round);
  mountComparisonHeading(comparison, state);
  mountLegend(runs, state);
  mountTransport(comparison, state);
  mountSpread(comparison, state);
  mountInspector(runs[0], state, () => comparisonCard(comparison, state));
  mountDrawing(runs, state, paneTitles(comparison, state));
}

/** @type {Data | ComparisonData} */
const pageData = JSON.parse(byId("data", HTMLScriptElement).text);
if ("runs" in pageData) showComparison(pageData);
else showRun(pageData);
