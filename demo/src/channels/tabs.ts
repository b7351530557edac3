import { onMount, type Registrations, scan, service, singleton } from 'bough-di';
import { asChannel, type Channel, type Handler, type Outcome } from '../notifications/handler';
import { isMessage, type Message } from '../notifications/message';
import { Toasts } from '../toasts/toasts';

const channel: Channel = {
  key: 'tabs',
  label: 'Other tabs',
  description: 'A toast in this demo’s other tabs, by BroadcastChannel.',
};

class TabLink {
  readonly port = new BroadcastChannel('bough-demo');

  listen(toasts: Toasts): () => void {
    const show = ({ data }: MessageEvent<unknown>): unknown => isMessage(data) && toasts.show(data);
    this.port.addEventListener('message', show);
    return () => this.port.removeEventListener('message', show);
  }

  dispose(): void {
    this.port.close();
  }
}

@service({ ...asChannel(channel), lifetime: singleton, deps: [TabLink] })
class TabsHandler implements Handler {
  readonly channel = channel;

  constructor(private readonly link: TabLink) {}

  deliver(message: Message): Outcome {
    this.link.port.postMessage(message);
    return { status: 'delivered' };
  }
}

export const tabs: Registrations = [
  singleton(TabLink),
  onMount([TabLink, Toasts], (link, toasts) => link.listen(toasts)),
  scan([TabsHandler]),
];
