import { SEVERITIES, type DestinationFilter, type Message, type MessageAlert } from '#contract';

export function followsLink({ tags, linkIds }: DestinationFilter, link: { id: string; tags: string[] }): boolean {
  if (tags.length === 0 && linkIds.length === 0) return true;
  return linkIds.includes(link.id) || link.tags.some((tag) => tags.includes(tag));
}

/** An alert on a feed or a scale bears on every link, so a choice of links does not hold it back. */
export function wantedAlerts(filter: DestinationFilter, message: Message): MessageAlert[] {
  return message.alerts.filter(
    ({ type = message.type, severity, linkId, tags }) =>
      filter.types.includes(type) &&
      SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(filter.minSeverity) &&
      (linkId === null || followsLink(filter, { id: linkId, tags })),
  );
}
