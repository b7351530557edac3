// Turns the messages between the dev server and its worker into calls.

import type { MessagePort, Worker } from 'node:worker_threads';

type Methods<T> = Record<keyof T, (...args: never[]) => unknown>;

type Caller<T extends Methods<T>> = <K extends keyof T>(
  name: K,
  ...args: Parameters<T[K]>
) => Promise<Awaited<ReturnType<T[K]>>>;

type Message = { id: number } & ({ name: string; args: never[] } | { value: unknown } | { error: unknown });

/** Lets the other side of a port call `own`'s methods. Gives a function that calls the other side's. */
export const connect = <T extends Methods<T>>(port: MessagePort | Worker, own: object): Caller<T> => {
  const waiting = new Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>();
  let lastId = 0;
  let failure: unknown;
  const failAll = (error: unknown): void => {
    failure ??= error;
    for (const { reject } of waiting.values()) reject(error);
    waiting.clear();
  };
  const answer = async (id: number, name: string, args: never[]): Promise<void> => {
    try {
      port.postMessage({ id, value: await (own as Methods<Record<string, 0>>)[name]?.(...args) });
    } catch (error) {
      port.postMessage({ id, error: String(error) });
    }
  };
  port.on('message', (message: Message) => {
    if ('name' in message) return answer(message.id, message.name, message.args);
    if ('error' in message) waiting.get(message.id)?.reject(message.error);
    else waiting.get(message.id)?.resolve(message.value);
    waiting.delete(message.id);
  });
  port.on('error', failAll);
  port.on('exit', () => failAll(new Error('The worker has stopped.')));
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      if (failure) throw failure;
      lastId++;
      port.postMessage({ id: lastId, name, args });
      waiting.set(lastId, { resolve, reject });
    });
};
