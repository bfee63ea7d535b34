// Runs both in Node and in a browser. It takes the built package, which is what a bundler sees.
import { explainAccount } from '../../dist/analysis/explain/explain.js';
import { predictFrom } from '../../dist/analysis/predict/predict.js';
import { simulateAll } from '../../dist/analysis/simulate/simulate.js';
import { decodeText } from '../../dist/files/encoding.js';
import { toJson } from '../../dist/files/json.js';
import { parseScenario } from '../../dist/files/scenario-file.js';
import { parseSource } from '../../dist/files/source-file.js';
import { parseAccount } from '../../dist/model/accounts.js';
import { explanationReport } from '../../dist/report/explain/explain.js';
import { renderCsv } from '../../dist/report/formats/csv.js';
import { viewOf } from '../../dist/report/formats/html-view.js';
import { Labels } from '../../dist/report/formats/labels.js';
import { renderText } from '../../dist/report/formats/text.js';
import { predictionReport } from '../../dist/report/predict/predict.js';
import { simulationReport } from '../../dist/report/simulate/simulate.js';

export function answersFor(sourceText) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const snapshot = parseSource(decodeText(new TextEncoder().encode(sourceText), warn));
  const prediction = predictFrom(snapshot, {});
  const [loser] = prediction.waiting;
  const explanations = ['pool:1', loser.id].map((id) =>
    explainAccount(snapshot, parseAccount(id, snapshot), {}),
  );
  const csv = `account,stake,targets\nwhale,500000 UNIT,${loser.id}\n`;
  const [simulation] = simulateAll(snapshot, [parseScenario(csv, snapshot, warn)], {});

  const labels = new Labels(new Map([[parseAccount(loser.id, snapshot), '検証者 🚀']]));
  const reports = [
    predictionReport(prediction),
    ...explanations.map(explanationReport),
    simulationReport(simulation),
  ];
  return {
    warnings,
    seatsTheLoser: simulation.winners.some(({ id }) => id === loser.id),
    json: toJson([prediction, explanations, simulation]),
    text: reports.map((report) => renderText(report, { labels, width: 80 })),
    csv: reports.map((report) => renderCsv(report, labels)),
    page: toJson(viewOf(reports[0], labels)),
  };
}
