import type { ReactElement } from 'react';
import type { Link, RuleScope } from '#contract';
import { formatKhz } from '#physics';
import { SelectField } from '../design/fields.js';
import { useLinks } from '../links/use-links.js';

const KINDS: Record<RuleScope['kind'], string> = {
  all: 'All links',
  tag: 'Links with a tag',
  link: 'One link',
  channel: 'One channel',
};

export function describeScope(scope: RuleScope, links: Link[] | undefined): string {
  if (scope.kind === 'all') return 'all links';
  if (scope.kind === 'tag') return `links tagged “${scope.tag}”`;
  const name = links ? (links.find(({ id }) => id === scope.linkId)?.name ?? 'a deleted link') : 'one link';
  return scope.kind === 'link' ? name : `${formatKhz(scope.frequencyHz)} of ${name}`;
}

function scopeOf(kind: RuleScope['kind'], link: Link, tag: string): RuleScope {
  if (kind === 'all') return { kind };
  if (kind === 'tag') return { kind, tag };
  return kind === 'link'
    ? { kind, linkId: link.id }
    : { kind, linkId: link.id, frequencyHz: link.channels[0].frequencyHz };
}

interface ScopeFieldsProps {
  scope: RuleScope;
  withChannel?: boolean;
  error?: string;
  onChange: (scope: RuleScope) => void;
}

export function ScopeFields({ scope, withChannel, error, onChange }: ScopeFieldsProps): ReactElement {
  const links = useLinks().data ?? [];
  const tags = [...new Set([...links.flatMap((link) => link.tags), ...('tag' in scope ? [scope.tag] : [])])].sort();
  const link = 'linkId' in scope ? links.find(({ id }) => id === scope.linkId) : undefined;
  const isOffered = { all: true, tag: tags.length > 0, link: links.length > 0, channel: links.length > 0 };
  const kinds = (Object.keys(KINDS) as RuleScope['kind'][]).filter((kind) => withChannel || kind !== 'channel');

  return (
    <>
      <SelectField
        label="Applies to"
        error={error}
        value={scope.kind}
        onChange={({ target }) => onChange(scopeOf(target.value as RuleScope['kind'], link ?? links[0], tags[0]))}
      >
        {kinds.map((kind) => (
          <option key={kind} value={kind} disabled={!isOffered[kind]}>
            {KINDS[kind]}
          </option>
        ))}
      </SelectField>
      {scope.kind === 'tag' && (
        <SelectField label="Tag" value={scope.tag} onChange={({ target }) => onChange({ ...scope, tag: target.value })}>
          {tags.map((tag) => (
            <option key={tag} value={tag}>
              {tag}
            </option>
          ))}
        </SelectField>
      )}
      {'linkId' in scope && (
        <SelectField
          label="Link"
          value={scope.linkId}
          onChange={({ target }) =>
            onChange(
              scopeOf(
                scope.kind,
                links.find(({ id }) => id === target.value)!,
                '',
              ),
            )
          }
        >
          {!link && (
            <option value={scope.linkId} disabled>
              Choose a link
            </option>
          )}
          {links.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      {scope.kind === 'channel' && (
        <SelectField
          label="Channel"
          value={scope.frequencyHz}
          onChange={({ target }) => onChange({ ...scope, frequencyHz: Number(target.value) })}
        >
          {[...new Set([...(link?.channels ?? []), scope].map(({ frequencyHz }) => frequencyHz))].map((frequencyHz) => (
            <option key={frequencyHz} value={frequencyHz}>
              {formatKhz(frequencyHz)}
            </option>
          ))}
        </SelectField>
      )}
    </>
  );
}
