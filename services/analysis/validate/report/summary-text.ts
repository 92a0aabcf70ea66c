import { printable } from '../../../platform/terminal/names.ts';
import type { Finding, Report, Section } from './report.ts';

const WIDTH = 92;

export function summaryText({ name, simulated, scope, sections }: Report): string {
  const heading = printable(`${name}${simulated ? ' (simulated data)' : ''}: ${scope}`);
  return [`${heading}\n`, ...sections.map(sectionText)].join('\n');
}

function sectionText({ title, assessment }: Section): string {
  if (typeof assessment === 'string') return `${title}: not tested. ${assessment}\n`;
  return `${title}\n${assessment.findings.map(findingText).join('')}`;
}

function findingText({ verdict, text }: Finding): string {
  const lines = printable(text).match(new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S+`, 'gu')) ?? [];
  const label = verdict === 'fail' ? 'FAIL' : verdict;
  return `  ${label}  ${lines.join('\n        ')}\n`;
}
