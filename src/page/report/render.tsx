// Runs in Node, where a report is written.
import { renderToString } from 'preact-render-to-string';
import type { ReportView } from '../../report/formats/html-view.js';
import { Report } from './report.js';

export const renderReport = (view: ReportView): string => renderToString(<Report view={view} />);
