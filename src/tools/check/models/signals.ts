import type { Machine } from '../evaluate/machine.js';
import { type Call, cell, type Exports, passing } from './frameworks.js';
import { plainNatives } from './globals.js';

export const signals = (machine: Machine): Exports => {
  const signal: Call = ([initial]) => cell('value', initial, 'it is kept in a signal');
  return [passing(machine, 'Show'), passing(machine, 'For'), ...plainNatives({ signal, useSignal: signal })];
};
