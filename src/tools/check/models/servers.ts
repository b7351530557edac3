// The server renderers of Preact and React.

import type { Machine } from '../evaluate/machine.js';
import { native } from '../evaluate/values.js';
import { type Exports, rendering } from './frameworks.js';

export const server = (machine: Machine): Exports =>
  [
    'default',
    'render',
    'renderToString',
    'renderToStringAsync',
    'renderToStaticMarkup',
    'renderToReadableStream',
    'renderToPipeableStream',
    'prerender',
    'prerenderToNodeStream',
  ].map((name) => [name, native(name, rendering(machine))]);
