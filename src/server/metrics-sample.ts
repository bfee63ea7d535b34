import { gaugesOf } from '../analysis/watch/gauges.js';
import type { Host } from '../questions/host.js';
import { Naming } from '../questions/naming.js';
import { Labels } from '../report/formats/labels.js';
import { renderGauges } from '../report/serve/metrics.js';
import type { MetricsSample, WorkerSetup } from './job.js';

/** One refresh of the metrics, on the thread that computes. */
export async function sampleMetrics(host: Host, { monitored }: WorkerSetup): Promise<MetricsSample> {
  const snapshot = await host.withSource({}, (open) => open.read(undefined, { withToday: false }));
  const gauges = gaugesOf(snapshot, monitored?.ids ?? []);
  const naming = new Naming(monitored ? (host.people?.({}) ?? null) : null);
  await naming.withNames(snapshot);
  await naming.learnOf(gauges);
  const warnings = [...gauges.warnings, ...naming.caveats];
  return {
    block: snapshot.block?.hash ?? null,
    text: renderGauges({ ...gauges, warnings }, new Labels(monitored?.names, naming.named)),
  };
}
