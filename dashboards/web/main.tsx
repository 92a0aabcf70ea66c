import { render } from 'preact';
import { App } from './shell/app.tsx';
import { stayConnected } from './state/connection.ts';

const root = document.getElementById('page');
if (root) render(<App />, root);
void stayConnected();
