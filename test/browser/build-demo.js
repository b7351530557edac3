import { execSync } from 'node:child_process';

/** In a process of its own, since vitest's NODE_ENV would make it a development build. */
export default function buildDemo() {
  execSync('npx vite build demo --logLevel warn', {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  });
}
