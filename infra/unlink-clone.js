// Makes `npm install -g <git URL>` work.
//
// To fetch a clone's dependencies, npm runs `npm install` in it, and hands down `--global` by
// mistake. That replaces the package's new folder with a link to the temporary clone. npm would
// then unpack through the link, and delete the clone. So this puts the folder back.
//
// Dependencies must not be unpacked into that folder meanwhile. npm holds them back only for a
// package with `bundleDependencies`, which is why package.json bundles one.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { _PACOTE_NO_PREPARE_, npm_config_global_prefix = '', npm_package_name } = process.env;
const lib = process.platform === 'win32' ? '' : 'lib';
const folder = join(npm_config_global_prefix, lib, 'node_modules', npm_package_name);

// Only that inner install sets the variable. `npm link` makes the same link, and means to.
if (_PACOTE_NO_PREPARE_ && existsSync(folder) && realpathSync(folder) === process.cwd()) {
  unlinkSync(folder);
  mkdirSync(folder);
}
