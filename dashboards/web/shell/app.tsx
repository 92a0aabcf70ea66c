import type { VNode } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { needsToken } from '../api/client.ts';
import { Empty } from '../parts/panel.tsx';
import { connection } from '../state/connection.ts';
import { currentView } from '../state/route.ts';
import { loadedUniverse } from '../state/universe.ts';
import { type View, VIEWS } from '../views/index.ts';
import { ConnectionBanner } from './connection-banner.tsx';
import { ModeBar } from './mode-bar.tsx';
import { SignIn } from './sign-in.tsx';
import { TopBar } from './top-bar.tsx';

export function App(): VNode {
  const view = VIEWS.find(({ id }) => id === currentView.value) ?? VIEWS[0];
  const universe = loadedUniverse.value;
  useEffect(() => {
    const mode = universe?.replay ? 'Replay' : undefined;
    document.title = [mode, view.title, universe?.name, 'Tailwatch'].filter(Boolean).join(' · ');
  }, [view, universe]);

  if (needsToken.value) return <SignIn />;
  return (
    <>
      <header class="masthead">
        {universe && <TopBar view={view} />}
        {universe && <ModeBar hasPeriod={view.hasPeriod} />}
        <ConnectionBanner />
      </header>
      <main class={connection.value.state}>
        <h1 class="unseen">{view.title}</h1>
        {universe ? (
          <Guarded key={`${universe.id} ${view.id}`} view={view} />
        ) : (
          <Empty>Connecting…</Empty>
        )}
      </main>
    </>
  );
}

/** A fault in one view leaves the tabs and the other views working. */
function Guarded({ view: { Content } }: { view: View }): VNode {
  const [fault] = useErrorBoundary(reportError) as [unknown, unknown];
  return fault ? <Empty>This view could not be drawn. Reload the page.</Empty> : <Content />;
}
