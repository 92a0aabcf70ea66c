import type { VNode } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { needsToken } from '../api/client.ts';
import { Empty } from '../parts/panel.tsx';
import { connection } from '../state/connection.ts';
import { warmUp } from '../state/replay.ts';
import { currentView } from '../state/route.ts';
import { personName } from '../state/session.ts';
import { loadedUniverse, universe } from '../state/universe.ts';
import { type View, VIEWS } from '../views/index.ts';
import { ConnectionBanner } from './connection-banner.tsx';
import { ModeBar } from './mode-bar.tsx';
import { NoAccess } from './no-access.tsx';
import { WarmUp } from './replay/warm-up.tsx';
import { SignIn } from './sign-in.tsx';
import { TopBar } from './top-bar.tsx';

export function App(): VNode {
  const view = VIEWS.find(({ id }) => id === currentView.value) ?? VIEWS[0];
  const loaded = loadedUniverse.value;
  useEffect(() => {
    const mode = loaded?.replay ? 'Replay' : undefined;
    document.title = [mode, view.title, loaded?.name, 'Tailwatch'].filter(Boolean).join(' · ');
  }, [view, loaded]);

  const name = personName.value;
  if (needsToken.value) return name === null ? <SignIn /> : <NoAccess name={name} />;
  return (
    <>
      <header class="masthead">
        {loaded && <TopBar view={view} />}
        {loaded && <ModeBar hasPeriod={view.hasPeriod} />}
        <ConnectionBanner />
      </header>
      <main class={connection.value.state}>
        <h1 class="unseen">{view.title}</h1>
        {loaded ? <Stage view={view} /> : <Empty>Connecting…</Empty>}
      </main>
    </>
  );
}

function Stage({ view }: { view: View }): VNode {
  const status = warmUp.value;
  if (status) return <WarmUp status={status} />;
  return <Guarded key={`${universe().id} ${view.id}`} view={view} />;
}

/** A fault in one view leaves the tabs and the other views working. */
function Guarded({ view: { Content } }: { view: View }): VNode {
  const [fault] = useErrorBoundary(reportError) as [unknown, unknown];
  return fault ? <Empty>This view could not be drawn. Reload the page.</Empty> : <Content />;
}
