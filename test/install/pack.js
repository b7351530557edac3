// Makes a repository of the working tree, with nothing installed or built, and packs it once for all the tests.

import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { run } from '../project.js';

export default function setup({ provide }) {
  const work = realpathSync(mkdtempSync(join(tmpdir(), 'bough-')));
  const source = join(work, 'source');
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((each) => each && existsSync(each))) {
    mkdirSync(dirname(join(source, file)), { recursive: true });
    cpSync(file, join(source, file));
  }
  const git = (...args) => run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], source);
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--message=test');

  provide('work', work);
  provide('source', source);
  provide('tarball', join(source, JSON.parse(run('npm', ['pack', '--json'], source))[0].filename));
  return () => rmSync(work, { recursive: true, force: true });
}
