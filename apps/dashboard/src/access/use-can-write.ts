import { useSession } from './use-session.js';

/** False in the read-only public view. */
export function useCanWrite(): boolean {
  return useSession().data?.role === 'admin';
}
