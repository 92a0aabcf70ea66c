import type { Alert } from '../../../../streams/messages/alerts.ts';
import { type Format, linkTo, type MessageContext } from './format.ts';

const MOST_SECTIONS = 20;
const MOST_LINES = 8;
/** Slack refuses a section of over 3,000 characters. */
const MOST_SECTION_LENGTH = 2_900;
const MOST_SUMMARY_LENGTH = 400;

/** A message for an incoming webhook: a section for each rule and status. */
export const slack: Format = {
  alerts(alerts, context) {
    const groups = grouped(alerts);
    const sections = groups.slice(0, MOST_SECTIONS).map((group) => sectionOf(group, context));
    if (groups.length > MOST_SECTIONS)
      sections.push(`${groups.length - MOST_SECTIONS} more rules.`);
    const [first] = alerts;
    const more = alerts.length > 1 ? ` (and ${alerts.length - 1} more)` : '';
    const origin = `${escaped(context.universe)}, ${alerts.at(-1)?.time ?? ''}`;
    return {
      text: `${labelOf(first)}${summaryOf(first)}${more}`,
      blocks: [
        ...sections.map((text) => ({ type: 'section', text: markdown(text) })),
        { type: 'context', elements: [markdown(origin)] },
      ],
    };
  },
  heartbeat: ({ universe }) => ({ text: `Tailwatch is watching ${escaped(universe)}.` }),
};

/** In the order of each group's last alert, so that a subject's newest status comes last. */
function grouped(alerts: readonly Alert[]): Alert[][] {
  const groups = new Map<string, Alert[]>();
  for (const alert of alerts) {
    const key = `${alert.status} ${alert.group}`;
    const group = groups.get(key) ?? [];
    group.push(alert);
    groups.delete(key);
    groups.set(key, group);
  }
  return [...groups.values()];
}

function sectionOf(alerts: readonly Alert[], context: MessageContext): string {
  const [first] = alerts;
  const state = first.status === 'resolved' ? 'Resolved' : `Firing, ${first.severity}`;
  let text = `*${labelOf(first)}${state}: ${escaped(first.rule)}*`;
  for (const [index, alert] of alerts.entries()) {
    const link = escaped(linkTo(alert, context)).replaceAll('|', '%7C');
    const line = `\n• ${summaryOf(alert)} <${link}|Open>`;
    if (index === MOST_LINES || text.length + line.length > MOST_SECTION_LENGTH) {
      return `${text}\n…and ${alerts.length - index} more.`;
    }
    text += line;
  }
  return text;
}

function labelOf({ replay, simulated }: Alert): string {
  return (replay ? '[Replay] ' : '') + (simulated ? '[Simulated] ' : '');
}

function summaryOf({ summary }: Alert): string {
  return escaped(summary.slice(0, MOST_SUMMARY_LENGTH));
}

/** `verbatim` keeps a firm called @channel from paging everyone. */
function markdown(text: string): object {
  return { type: 'mrkdwn', text, verbatim: true };
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
