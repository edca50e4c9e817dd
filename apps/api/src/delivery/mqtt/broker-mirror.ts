import type { LinkState, SpecOf } from '#contract';
import type { StoredLink } from '../../links/link.js';
import { BrokerConnection } from './broker-connection.js';
import type { RetainedLinks } from './retained-links.js';
import { discoveryOf, stateTopic, statusTopic, xrayTopic } from './topics.js';

/** Keeps a broker's retained topics equal to the links' states, for as long as one connection lasts. */
export class BrokerMirror {
  /** The name and revision under which each link was announced on this connection. */
  private readonly announced = new Map<string, string>();
  private version?: string;

  private constructor(
    private readonly destinationId: string,
    readonly spec: SpecOf<'mqtt'>,
    readonly connection: BrokerConnection,
    private readonly links: RetainedLinks,
    private readonly topicsByLink: Map<string, string[]>,
  ) {}

  static async open(
    id: string,
    spec: SpecOf<'mqtt'>,
    links: RetainedLinks,
    signal: AbortSignal,
  ): Promise<BrokerMirror> {
    const topicsByLink = await links.topics(id);
    const connection = await BrokerConnection.open(spec, {
      // Some brokers take only 23 letters and digits.
      clientId: `fadewatch${id.replaceAll('-', '').slice(-14)}`,
      will: { topic: statusTopic(spec), payload: 'offline' },
      signal,
    });
    return new BrokerMirror(id, spec, connection, links, topicsByLink);
  }

  /** Rounds that pass while a slow broker is being served are skipped: it gets the newest state. */
  async update(): Promise<void> {
    const version = await this.links.version();
    if (version === this.version) return;
    const unseen = new Set(this.topicsByLink.keys());
    let hasXray = false;
    for await (const { link, state } of this.links.followed(this.spec.filter)) {
      await this.publishLink(link, state);
      hasXray = ['live', 'simulated'].includes(state.inputs.xray.state);
      unseen.delete(link.id);
    }
    for (const linkId of unseen) await this.removeLink(linkId);
    await this.retain(xrayTopic(this.spec), hasXray ? 'online' : 'offline');
    await this.retain(statusTopic(this.spec), 'online');
    this.version = version;
  }

  /** Leaves nothing of Fadewatch on the broker. */
  async erase(): Promise<void> {
    for (const linkId of this.topicsByLink.keys()) await this.removeLink(linkId);
    await this.clear([xrayTopic(this.spec), statusTopic(this.spec)]);
    await this.connection.close();
  }

  private async publishLink(link: StoredLink, state: LinkState): Promise<void> {
    const edition = `${link.revision} ${link.name}`;
    if (this.announced.get(link.id) !== edition) await this.announce(link);
    this.announced.set(link.id, edition);
    await this.retain(stateTopic(this.spec, link.id), JSON.stringify({ name: link.name, tags: link.tags, ...state }));
  }

  /** Topics are stored before they are used and cleared before they are forgotten, so a crash strands none. */
  private async announce(link: StoredLink): Promise<void> {
    const discovery = discoveryOf(link, this.spec);
    const topics = [...discovery.keys(), stateTopic(this.spec, link.id)];
    const before = this.topicsByLink.get(link.id) ?? [];
    await this.clear(before.filter((topic) => !topics.includes(topic)));
    if (topics.join() !== before.join()) await this.links.saveTopics(this.destinationId, link.id, topics);
    this.topicsByLink.set(link.id, topics);
    await Promise.all([...discovery].map(([topic, config]) => this.retain(topic, config)));
  }

  private async removeLink(linkId: string): Promise<void> {
    await this.clear(this.topicsByLink.get(linkId) ?? []);
    await this.links.saveTopics(this.destinationId, linkId, []);
    this.topicsByLink.delete(linkId);
    this.announced.delete(linkId);
  }

  /** An empty retained message clears a topic, and makes Home Assistant delete the entity. */
  private async clear(topics: string[]): Promise<void> {
    await Promise.all(topics.map((topic) => this.retain(topic, '')));
  }

  private retain(topic: string, payload: string): Promise<void> {
    return this.connection.publish(topic, payload, { retain: true });
  }
}
