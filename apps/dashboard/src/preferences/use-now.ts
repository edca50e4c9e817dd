import { useEffect, useState } from 'react';

/** The browser's clock, read again at every whole multiple of the step. */
export function useNowMs(stepMs = 10_000): number {
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setTimeout(() => setNowMs(Date.now()), stepMs - (Date.now() % stepMs));
    return () => clearTimeout(timer);
  }, [nowMs, stepMs]);
  return nowMs;
}
