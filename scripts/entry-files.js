// The packed package has a top-level file for each entry, for tools that ignore the exports of package.json.
// They exist in the checkout only while npm packs it. Usage: node scripts/entry-files.js prepack|postpack|prepare

import { readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';

const [step] = process.argv.slice(2);
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports).filter(([path, targets]) => path !== '.' && targets.default);

// When npm installs from git, it runs no `prepack`. It runs `prepare` in a temporary clone, from the user's folder.
const isForAnotherProject = realpathSync(process.env.INIT_CWD ?? '.') !== realpathSync('.');

for (const [path, targets] of entries) {
  if (step === 'postpack') rmSync(`${path}.js`, { force: true });
  else if (step === 'prepack' || isForAnotherProject)
    writeFileSync(`${path}.js`, `export * from '${targets.default}';\n`);
}
