import type { ReactElement, ReactNode } from 'react';
import { Icon } from '../design/icon.js';
import type { Verdict } from './verdict.js';
import './conditions.css';

const AWAITED: Verdict = {
  tone: 'neutral',
  icon: 'clock',
  headline: 'Waiting for the first results.',
  detail: 'They take a few seconds. If none come, check that a worker is running.',
};

export function VerdictPanel(props: { verdict: Verdict | undefined; children?: ReactNode }): ReactElement {
  const { tone, icon, headline, detail } = props.verdict ?? AWAITED;
  return (
    <section className={`verdict tone-${tone}`} aria-label="Conditions">
      <span className="verdict-icon">
        <Icon name={icon} />
      </span>
      <div role="status">
        <p className="verdict-headline">{headline}</p>
        <p className="verdict-detail">{detail}</p>
      </div>
      {props.children}
    </section>
  );
}
