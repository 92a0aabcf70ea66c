import type { ReportRequest } from '../../../streams/messages/rest/report.ts';
import { checkWritable, writeOutput } from '../../analysis/document/output-file.ts';
import { isWorkbook } from '../../analysis/document/workbook.ts';
import { readClientToken } from '../../platform/config/secrets.ts';
import { Failure, InputError } from '../../platform/errors.ts';
import { networkCause } from '../../platform/network/http.ts';
import { printable } from '../../platform/terminal/names.ts';
import { apiUrl, askMonitor } from '../monitor-request.ts';

export interface FetchReportFlags extends ReportRequest {
  universe?: string;
  out: string;
}

export async function fetchReport(address: string, flags: FetchReportFlags): Promise<void> {
  const { universe, date, period, out } = flags;
  await checkWritable(out);
  const format = isWorkbook(out) ? 'xlsx' : 'html';
  const url = apiUrl(address, 'report', { universe, date, period, format });
  const { status, headers, content, json } = await askMonitor(
    url,
    readClientToken(process.env),
  ).catch((error: unknown) => {
    throw new Failure(
      `${url.origin} cannot be reached (${networkCause(error)}). Start tailwatch serve, or pass another --url.`,
    );
  });
  // A proxy's sign-in page also comes with 200.
  if (status === 200 && headers.get('content-disposition')?.includes(`.${format}"`)) {
    await writeOutput(out, content);
    console.log(`The report is in ${printable(out)}`);
    return;
  }
  const answered = `${url.origin} answered ${status}.`;
  if (status === 401 || status === 403)
    throw new InputError(`${answered} Set TAILWATCH_TOKEN to a token that may read.`);
  const said = typeof json.message === 'string' ? json.message : 'Is it a Tailwatch monitor?';
  const text = printable(`${answered} ${said.replace('?universe=', '--universe')}`);
  throw status === 400 || status === 404 ? new InputError(text) : new Failure(text);
}
