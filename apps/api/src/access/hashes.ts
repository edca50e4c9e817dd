import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** scrypt at 32 MiB with three passes, one of the settings that OWASP gives as equivalent. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

function derive(password: string, salt: string, cost: typeof COST): Promise<string> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key.toString('base64url')),
    ),
  );
}

export const randomSecret = (bytes: number): string => randomBytes(bytes).toString('base64url');

/** Enough for a secret that was made at random: there is nothing to guess. */
export const hashOfSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex');

export const isSameSecret = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(hashOfSecret(a)), Buffer.from(hashOfSecret(b)));

/** The hash carries its cost, so the cost can rise later. */
export async function hashOfPassword(password: string): Promise<string> {
  const salt = randomSecret(16);
  return ['scrypt', COST.N, COST.r, COST.p, salt, await derive(password, salt, COST)].join('$');
}

export async function matchesPassword(password: string, hash: string): Promise<boolean> {
  const [, N, r, p, salt, key] = hash.split('$');
  return isSameSecret(await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) }), key);
}
