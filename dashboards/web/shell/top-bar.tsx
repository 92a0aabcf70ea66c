import type { VNode } from 'preact';
import { timeText } from '../format/times.ts';
import { Select } from '../parts/choice.tsx';
import { Icon } from '../parts/icon.tsx';
import { openAlerts, worstOf } from '../state/alerts.ts';
import { now } from '../state/latest-readings.ts';
import { linkTo } from '../state/route.ts';
import { useLiveClock } from '../state/subscription.ts';
import { theme, toggleTheme } from '../state/theme.ts';
import { universe, universes } from '../state/universe.ts';
import { type View, VIEWS } from '../views/index.ts';
import { ReportMenu } from './report-menu.tsx';
import { SignOut } from './sign-out.tsx';

export function TopBar({ view }: { view: View }): VNode {
  const otherTheme = theme.value === 'dark' ? 'light' : 'dark';
  return (
    <div class="top-bar">
      <a class="brand" href={linkTo('overview')}>
        <img src="icon.svg" alt="" width={22} height={22} />
        Tailwatch
      </a>
      <nav aria-label="Views">
        {VIEWS.filter(({ under }) => !under).map(({ id, title }) => (
          <a key={id} href={linkTo(id)} aria-current={id === (view.under ?? view.id) && 'page'}>
            {title}
            {id === 'alerts' && <AlertCount />}
          </a>
        ))}
      </nav>
      <UniverseName />
      <Clock />
      <ReportMenu />
      <SignOut />
      <button class="quiet" aria-label={`Switch to the ${otherTheme} theme`} onClick={toggleTheme}>
        <Icon name={otherTheme === 'light' ? 'sun' : 'moon'} />
      </button>
    </div>
  );
}

function AlertCount(): VNode | null {
  const open = openAlerts();
  return open.length > 0 ? <span class={`count ${worstOf(open) ?? ''}`}>{open.length}</span> : null;
}

function UniverseName(): VNode {
  if (universes.value.length < 2) return <span class="universe-name">{universe().name}</span>;
  return (
    <Select
      label="Universe"
      options={universes.value.map(({ id, name }) => ({ id, label: name }))}
      chosen={universe().id}
      onChoose={(id) => location.assign(linkTo('overview', { universe: id }))}
    />
  );
}

function Clock(): VNode {
  useLiveClock();
  const moment = now();
  if (!moment) return <span class="clock soft">No readings yet</span>;
  const { date, time, phase } = moment;
  return (
    <time class="clock" dateTime={time} title="The time of the newest reading, at the market">
      <b>{timeText(date, 'date')}</b> {timeText(time, universe().replay ? 'minute' : 'second')}{' '}
      <small>{timeText(time, 'zone')}</small>
      <small class="phase">{phase}</small>
    </time>
  );
}
