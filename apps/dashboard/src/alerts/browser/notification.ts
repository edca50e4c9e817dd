import type { AlertAnnouncement } from '#contract';

export type Permission = NotificationPermission | 'unavailable';

/** Browsers offer notifications only over HTTPS and on localhost. */
export function notificationPermission(): Permission {
  return 'Notification' in window && isSecureContext ? Notification.permission : 'unavailable';
}

export function notify({ id, title, text }: Pick<AlertAnnouncement, 'id' | 'title' | 'text'>): void {
  if (notificationPermission() !== 'granted') return;
  try {
    // The tag makes one notification of the copies that several tabs raise.
    new Notification(title, { body: text, tag: id }).onclick = () => {
      focus();
      location.hash = '#/alerts';
    };
  } catch {
    // Android grants the permission, but lets only a service worker notify. The banner and the sound remain.
  }
}
