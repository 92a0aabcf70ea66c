import type { Alert } from '../../../../streams/messages/alerts.ts';
import { printable } from '../../../platform/terminal/names.ts';
import type { Mail } from '../email/send-mail.ts';
import { type Format, linkTo, type MessageContext } from './format.ts';
import { grouped, labelOf, stateOf } from './wording.ts';

const MOST_SUBJECT_SUMMARY_LENGTH = 150;

/** Plain text, so that no name can become markup: a section for each rule and status, the worst first. */
export const email: Format = {
  alerts(alerts, context): Mail {
    const groups = grouped(alerts);
    const [[first]] = groups;
    const label = labelOf({ ...first, simulated: alerts.some(isSimulated) }, context);
    const summary = first.summary.slice(0, MOST_SUBJECT_SUMMARY_LENGTH);
    const more = alerts.length > 1 ? ` (and ${alerts.length - 1} more)` : '';
    const sections = groups.map((group) => sectionOf(group, context));
    return {
      id: idOf(context),
      subject: `${label}${stateOf(first)}: ${summary}${more}`,
      text: `${sections.join('\n\n')}\n\nTailwatch, ${context.universe}\n`,
    };
  },
  async report({ title, summary, file }, context): Promise<Mail> {
    const attachments = [await file('html'), await file('xlsx')];
    return {
      id: idOf(context),
      subject: `${context.replay ? '[Replay] ' : ''}${title}`,
      text: `${[title, ...summary].map(oneLine).join('\n\n')}\n\nThe whole report is attached.\n`,
      attachments: attachments.map((each) => ({ ...each, content: Buffer.from(each.content) })),
    };
  },
  heartbeat(context): Mail {
    const text = `${context.replay ? '[Replay] ' : ''}Tailwatch is watching ${context.universe}.`;
    return { id: idOf(context), subject: text, text };
  },
};

function sectionOf(alerts: readonly Alert[], context: MessageContext): string {
  const [first] = alerts;
  const label = labelOf({ ...first, simulated: alerts.some(isSimulated) }, context);
  const lines = alerts.map(
    (alert) => `- ${oneLine(alert.summary)}\n  ${alert.time} ${oneLine(linkTo(alert, context))}`,
  );
  return [`${label}${stateOf(first)}: ${oneLine(first.rule)}`, ...lines].join('\n');
}

function isSimulated({ simulated }: Alert): boolean {
  return simulated;
}

function idOf({ id, receiver }: MessageContext): string {
  return `${id}.${receiver.name}`;
}

/** A line break in a firm's name must not start a section of its own. */
function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, ' '));
}
