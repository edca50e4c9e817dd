import { useSyncExternalStore } from 'react';

/*
 * The whole address lives in the hash, as in #/trends?link=ID, so it works at any subpath of a proxy. Wouter's own
 * hash location puts the query before the hash, where it would outlive the page that set it.
 */

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

function navigate(to: string, { replace = false }: { replace?: boolean } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', `#${to.replace(/\?$/, '')}`);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

export function useHashPath(): [string, typeof navigate] {
  return [useSyncExternalStore(subscribe, () => `/${location.hash.replace(/^#?\/?|\?.*$/g, '')}`), navigate];
}

export function useHashSearch(): string {
  return useSyncExternalStore(subscribe, () => location.hash.replace(/^[^?]*\??/, ''));
}
