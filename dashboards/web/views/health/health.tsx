import type { VNode } from 'preact';
import type { FeedResponse } from '../../../../streams/messages/rest/feed.ts';
import { get } from '../../api/client.ts';
import { resource } from '../../state/resource.ts';
import { FeedSummary } from './feed-summary.tsx';
import { Fits } from './fits.tsx';
import { QuoteAges } from './quote-ages.tsx';
import { Rejects } from './rejects.tsx';
import { VarBreaches } from './var-breaches.tsx';

const feed = resource(() => get<FeedResponse>('feed'), 2_000);

export function Health(): VNode {
  const { data } = feed.value;
  return (
    <div class="view health">
      <FeedSummary feed={data} />
      <QuoteAges feed={data} />
      <Rejects counters={data?.counters} />
      <VarBreaches />
      <Fits />
    </div>
  );
}
