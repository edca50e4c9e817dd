import type { DestinationSpec } from '#contract';

export interface Target {
  /** The field that names the host. */
  field: string;
  hostname: string;
  /** The host with its port. It is all that replies show of a secret URL. */
  label: string;
}

export function targetOf(spec: DestinationSpec): Target {
  if (spec.kind === 'email') return { field: 'host', hostname: spec.host, label: `${spec.host}:${spec.port}` };
  const [field, url] = spec.kind === 'telegram' ? ['baseUrl', spec.baseUrl] : ['url', spec.url];
  const { hostname, host } = new URL(url);
  return { field, hostname, label: host };
}
