import { gaugesOf } from '../analysis/watch/gauges.js';
import type { Host } from '../questions/host.js';
import { Naming } from '../questions/naming.js';
import { historyNeeds } from '../questions/options/source.js';
import { USUAL_TRIALS } from '../questions/options/trials.js';
import { Labels } from '../report/formats/labels.js';
import { renderGauges } from '../report/serve/metrics.js';
import type { MetricsSample, WorkerSetup } from './job.js';

/** One refresh of the metrics, on the thread that computes. */
export async function sampleMetrics(host: Host, { monitored }: WorkerSetup): Promise<MetricsSample> {
  const needs = { withToday: false, ...(monitored && historyNeeds({})) };
  const snapshot = await host.withSource({}, (open) => open.read(undefined, needs));
  const gauges = gaugesOf(snapshot, monitored?.ids ?? [], { trials: USUAL_TRIALS });
  const naming = new Naming(monitored ? (host.people?.({}) ?? null) : null);
  await naming.withNames(snapshot);
  await naming.learnOf(gauges);
  const warnings = [...gauges.warnings, ...naming.caveats];
  return {
    block: snapshot.block?.hash ?? null,
    text: renderGauges({ ...gauges, warnings }, new Labels(monitored?.names, naming.named)),
  };
}
