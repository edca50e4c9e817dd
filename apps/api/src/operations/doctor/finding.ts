export interface Finding {
  subject: 'settings' | 'database' | 'queue' | 'clock' | 'feeds';
  /** A `warning` lets Fadewatch run; a `fault` does not, or leaves it without live inputs. */
  verdict: 'ok' | 'warning' | 'fault';
  text: string;
}
