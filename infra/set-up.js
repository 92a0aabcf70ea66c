// Makes a fresh clone runnable.
import './install.js';

await import('./build.js');
