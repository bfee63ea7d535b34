import type { Provenance } from '../analysis/provenance.js';
import { readNames } from '../files/disk/documents.js';
import { readPageAssets } from '../files/disk/page-assets.js';
import { writeAtomically } from '../files/disk/write.js';
import { InputError } from '../messages/errors.js';
import { renderCsv } from '../report/csv.js';
import type { ChartSpec } from '../report/html/chart-spec.js';
import { Charts } from '../report/html/charts.js';
import { renderHtml } from '../report/html/page.js';
import { renderJson } from '../report/json.js';
import { Labels } from '../report/labels.js';
import type { Report } from '../report/report.js';
import { renderText } from '../report/text.js';
import { checkNoInputIsOverwritten, type FileArguments } from './overwrite.js';
import { printAll, tell, wantsColour } from './terminal.js';

/** A scenario can earn a warning for each of thousands of rows. JSON has them all. */
const MAX_WARNINGS = 20;

export interface OutputArguments extends FileArguments {
  json?: boolean;
  csv?: boolean;
  table?: string;
  all?: boolean;
}

/** Writes a result in the forms that were asked for. Make it first, so that a bad flag is refused before any work. */
export class Output {
  readonly labels: Labels;

  constructor(private readonly flags: OutputArguments) {
    if (flags.json && (flags.csv || flags.table !== undefined)) {
      throw new InputError(`--json cannot go with --${flags.csv ? 'csv' : 'table'}. Choose one.`);
    }
    checkNoInputIsOverwritten(flags);
    this.labels = new Labels(
      flags.names === undefined
        ? undefined
        : readNames(flags.names, (message) => tell(`Warning: ${message}`)),
    );
  }

  async write(
    result: Provenance | Provenance[],
    report: Report,
    chartsOf?: (charts: Charts) => ChartSpec[],
  ): Promise<void> {
    const { source, html, all } = this.flags;
    const { labels } = this;
    const body = this.render(result, report);
    if (html !== undefined && chartsOf) {
      await writeAtomically(
        html,
        renderHtml(report, chartsOf(new Charts([result].flat()[0], labels)), labels, readPageAssets()),
      );
    }

    const { synthetic, warnings } = report.provenance;
    if (source === undefined)
      tell('No source was given, so this is a bundled sample, with synthetic stakers.');
    else if (synthetic) tell('This source is a sample, with synthetic stakers.');
    await printAll(body);
    const shown = all ? warnings : warnings.slice(0, MAX_WARNINGS);
    for (const { message } of shown) tell(`Warning: ${labels.within(message)}`);
    if (shown.length < warnings.length)
      tell(`There are ${warnings.length - shown.length} more warnings; --all lists them.`);
    if (html !== undefined) tell(`Wrote ${html}`);
  }

  private render(result: object, report: Report): Iterable<string> {
    const { json, csv, table, all } = this.flags;
    const { labels } = this;
    if (json) return renderJson(result, labels);
    if (csv) return [renderCsv(report, labels, table)];
    const width = process.stdout.isTTY ? process.stdout.columns || undefined : undefined;
    return [renderText(report, { labels, all, table, colour: wantsColour(), width })];
  }
}
