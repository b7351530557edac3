import { type Registrations, scan, scopeSignal, service, singleton, token, value } from 'bough-di';
import * as v from 'valibot';
import { asChannel, type Channel, type Handler, type Outcome, TemporaryFailure } from '../notifications/handler';
import type { Message } from '../notifications/message';
import { wait } from '../shared/wait';

const channel: Channel = {
  key: 'email',
  label: 'Email (simulated)',
  description: 'An unreliable gateway, simulated to show retries. No email is sent.',
  isSlow: true,
};

const schema = v.object({
  address: v.string('The email channel needs an "address".'),
  /** How many attempts fail for the first message, the second and so on, in a cycle. */
  failuresPerMessage: v.optional(v.array(v.number('"failuresPerMessage" must be a list of numbers.')), []),
});

type EmailSettings = v.InferOutput<typeof schema>;
const EmailSettings = token<EmailSettings>('EmailSettings');

@service({ ...asChannel(channel), lifetime: singleton, deps: [EmailSettings, scopeSignal] })
class EmailHandler implements Handler {
  readonly channel = channel;
  readonly #progress = new WeakMap<Message, { attempts: number; failures: number }>();
  #messages = 0;

  constructor(
    private readonly settings: EmailSettings,
    private readonly signal: AbortSignal,
  ) {}

  async deliver(message: Message): Promise<Outcome> {
    const { address, failuresPerMessage: script } = this.settings;
    const progress = this.#progress.get(message) ?? {
      attempts: 0,
      failures: script[this.#messages++ % script.length] ?? 0,
    };
    this.#progress.set(message, progress);
    await wait(250, this.signal);
    if (++progress.attempts <= progress.failures)
      throw new TemporaryFailure(`Attempt ${progress.attempts}: the gateway timed out`);
    return { status: 'delivered', detail: `Attempt ${progress.attempts}: to ${address}` };
  }
}

export const email = (settings: unknown): Registrations => [
  value(EmailSettings, v.parse(schema, settings)),
  scan([EmailHandler]),
];
