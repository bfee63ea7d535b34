// Brings a report's markup to life, so that its tables can be sorted, searched and shown whole.
import { hydrate } from 'preact';
import { BLOCKS } from '../../report/formats/html-document.js';
import type { ReportView } from '../../report/formats/html-view.js';
import { blockText, pageRoot } from '../parts/blocks.js';
import { Report } from './report.js';

hydrate(<Report view={JSON.parse(blockText(BLOCKS.view)) as ReportView} />, pageRoot());
