export type Permission = NotificationPermission | 'unsupported';

export const desktopPermission = (): Permission =>
  'Notification' in globalThis ? Notification.permission : 'unsupported';
