import { SECRET_FIELDS, type DestinationSpec } from '#contract';

/** Shorter parts of a URL, such as "api", are words rather than secrets. */
const SHORTEST_URL_PART = 4;

const isSecret = (spec: DestinationSpec, field: string): boolean =>
  (SECRET_FIELDS[spec.kind] as string[]).includes(field);

export function withoutSecrets(spec: DestinationSpec): Record<string, unknown> {
  return Object.fromEntries(Object.entries(spec).filter(([field]) => !isSecret(spec, field)));
}

/** The secret fields that have a value, as pairs of name and value. */
export function secretsOf(spec: DestinationSpec): [string, string][] {
  return Object.entries(spec).filter(
    (entry): entry is [string, string] => isSecret(spec, entry[0]) && typeof entry[1] === 'string',
  );
}

function urlParts(url: string): string[] {
  const { username, password, pathname, searchParams } = new URL(url);
  const parts = [...pathname.split('/'), ...searchParams.values()].filter(({ length }) => length >= SHORTEST_URL_PART);
  return [username, password, decodeURIComponent(password), ...parts];
}

const base64 = (text: string): string => Buffer.from(text).toString('base64');

/** A server's error text may quote the request, so it passes through here before it is stored or logged. */
export function redact(text: string, spec: DestinationSpec): string {
  const secrets = secretsOf(spec).flatMap(([field, value]) => (field === 'url' ? urlParts(value) : [value]));
  if ('password' in spec && spec.password) secrets.push(`\0${spec.username}\0${spec.password}`); // as AUTH PLAIN has it
  return secrets
    .filter(Boolean)
    .flatMap((secret) => [secret, encodeURIComponent(secret), base64(secret)])
    .sort((a, b) => b.length - a.length)
    .reduce((clean, secret) => clean.replaceAll(secret, '[secret]'), text);
}
