import type { Alert } from '../../../../streams/messages/alerts.ts';
import { type Format, linkTo, type MessageContext } from './format.ts';
import { grouped, labelOf, stateOf } from './wording.ts';

const MOST_SECTIONS = 20;
const MOST_LINES = 8;
/** Slack refuses a section of over 3,000 characters. */
const MOST_SECTION_LENGTH = 2_900;
const MOST_SUMMARY_LENGTH = 400;

/** A message for an incoming webhook: a section for each rule and status, the worst first. */
export const slack: Format = {
  alerts(alerts, context) {
    const groups = grouped(alerts);
    const sections = groups.slice(0, MOST_SECTIONS).map((group) => sectionOf(group, context));
    if (groups.length > MOST_SECTIONS)
      sections.push(`${groups.length - MOST_SECTIONS} more rules.`);
    const [[first]] = groups;
    const more = alerts.length > 1 ? ` (and ${alerts.length - 1} more)` : '';
    const origin = `${escaped(context.universe)}, ${alerts.at(-1)?.time ?? ''}`;
    return {
      text: `${labelOf(first, context)}${summaryOf(first)}${more}`,
      blocks: [
        ...sections.map((text) => ({ type: 'section', text: markdown(text) })),
        { type: 'context', elements: [markdown(origin)] },
      ],
    };
  },
  heartbeat: ({ universe }) => ({ text: `Tailwatch is watching ${escaped(universe)}.` }),
};

function sectionOf(alerts: readonly Alert[], context: MessageContext): string {
  const [first] = alerts;
  let text = `*${labelOf(first, context)}${stateOf(first)}: ${escaped(first.rule)}*`;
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
