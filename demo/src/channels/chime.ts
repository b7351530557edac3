import { type Registrations, scan, service, singleton } from 'bough-di';
import { asChannel, type Channel, type Handler, type Outcome } from '../notifications/handler';

const channel: Channel = { key: 'chime', label: 'Chime', description: 'A short tone.' };

@service({ ...asChannel(channel), lifetime: singleton })
class ChimeHandler implements Handler {
  readonly channel = channel;
  #audio: AudioContext | undefined;

  deliver(): Outcome {
    // A browser lets a page start audio only after a click or a key press.
    this.#audio ??= new AudioContext();
    const tone = new OscillatorNode(this.#audio, { frequency: 880 });
    tone.connect(new GainNode(this.#audio, { gain: 0.05 })).connect(this.#audio.destination);
    tone.start();
    tone.stop(this.#audio.currentTime + 0.15);
    return { status: 'delivered' };
  }

  dispose(): void {
    this.#audio?.close();
  }
}

/** Not in public/channels.json. Add `{ "key": "chime" }` there to hear it. */
export const chime: Registrations = scan([ChimeHandler]);
