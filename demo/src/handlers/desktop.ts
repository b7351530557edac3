import { service, singleton } from 'bough-di';
import { asChannel, type Channel, type Handler, type Outcome } from '../notifications/handler';
import type { Message } from '../notifications/message';
import { desktopPermission } from '../settings/permission';

const channel: Channel = {
  key: 'desktop',
  label: 'Desktop',
  description: 'A system notification, when you permit it.',
};

const reasons = {
  default: 'Not permitted yet; allow it in the settings',
  denied: 'Blocked in this browser’s site settings',
  unsupported: 'This browser has no desktop notifications',
};

@service({ ...asChannel(channel), lifetime: singleton })
export class DesktopHandler implements Handler {
  readonly channel = channel;

  deliver(message: Message): Outcome {
    const permission = desktopPermission();
    if (permission !== 'granted') return { status: 'skipped', detail: reasons[permission] };
    try {
      new Notification(`#${message.thread}`, { body: message.text, tag: message.id });
    } catch (error) {
      // Chrome on Android grants the permission, and then refuses the constructor.
      if (!(error instanceof TypeError)) throw error;
      return { status: 'skipped', detail: 'This browser does not let a page show notifications by itself' };
    }
    return { status: 'delivered' };
  }
}
