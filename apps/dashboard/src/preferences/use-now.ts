import { useEffect, useState } from 'react';
import { useSession } from '../access/use-session.js';

/** The server's time, read again at every whole multiple of the step. A wall display's own clock may be far out. */
export function useNowMs(stepMs = 10_000): number {
  const session = useSession();
  const [tickMs, setTickMs] = useState(Date.now);
  const aheadMs = session.data ? Date.parse(session.data.now) - session.dataUpdatedAt : 0;
  useEffect(() => {
    const timer = setTimeout(() => setTickMs(Date.now()), stepMs - ((Date.now() + aheadMs) % stepMs));
    return () => clearTimeout(timer);
  }, [tickMs, stepMs, aheadMs]);
  return Math.max(tickMs, session.dataUpdatedAt) + aheadMs;
}
