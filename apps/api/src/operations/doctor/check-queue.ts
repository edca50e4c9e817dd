import { connectRedis } from '../../platform/queue/backend.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { Finding } from './finding.js';

export async function checkQueue({ redisUrl }: Settings): Promise<Finding[]> {
  if (!redisUrl) return [{ subject: 'queue', verdict: 'ok', text: 'in the database, since REDIS_URL is not set' }];
  const redis = await connectRedis(redisUrl, { maxRetriesPerRequest: 0 });
  const info = await redis.info().finally(() => redis.disconnect());
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];

  const findings: Finding[] = [{ subject: 'queue', verdict: 'ok', text: `Redis ${field('redis_version')}` }];
  if (field('maxmemory_policy') !== 'noeviction') {
    const text = `maxmemory-policy is ${field('maxmemory_policy')}; set it to noeviction, or Redis may drop parts of jobs`;
    findings.push({ subject: 'queue', verdict: 'warning', text });
  }
  return findings;
}
