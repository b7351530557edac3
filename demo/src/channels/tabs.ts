import { eager, type Registrations, scan, service, singleton } from 'bough-di';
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

  constructor(toasts: Toasts) {
    this.port.onmessage = ({ data }: MessageEvent<unknown>) => isMessage(data) && toasts.show(data);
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

// The link is eager, since a tab has to listen before it has sent anything.
export const tabs: Registrations = [eager(singleton(TabLink, [Toasts])), scan([TabsHandler])];
