import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const REQUIREMENTS = 'bench/requirements.txt';
const VENV = '.cache/bench-python';

/** A path below TAILWATCH_TEST_DATA, the folder that holds `data/` and `reference/`. */
export function testDataPath(...parts: string[]): string {
  const path = resolve(process.env.TAILWATCH_TEST_DATA ?? '../shared', ...parts);
  if (existsSync(path)) return path;
  throw new Error(`${path} is missing. Set TAILWATCH_TEST_DATA to the folder with reference/.`);
}

/** Runs a Python script that prints JSON. */
export function runPython(args: readonly string[], input = ''): unknown {
  const python = process.env.TAILWATCH_PYTHON ?? preparedPython();
  return JSON.parse(execFileSync(python, args, { input, encoding: 'utf8', maxBuffer: 1 << 28 }));
}

/** Makes a virtual environment with the peers in it, unless the one from last time is current. */
function preparedPython(): string {
  const python = resolve(VENV, process.platform === 'win32' ? 'Scripts/python' : 'bin/python');
  const installed = resolve(VENV, 'requirements.txt');
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === wanted) return python;
  console.log(`  Installing the Python peers in ${VENV}. Set TAILWATCH_PYTHON to use your own.`);
  execFileSync('python3', ['-m', 'venv', VENV], { stdio: 'inherit' });
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '-r', REQUIREMENTS], {
    stdio: 'inherit',
  });
  writeFileSync(installed, wanted);
  return python;
}
