import type { ReactElement, ReactNode } from 'react';
import './trends.css';

interface KeyProps {
  colour?: string;
  dash?: number[];
  /** A shaded area in place of a line. */
  area?: 'window' | 'alert' | 'no-input' | 'usual';
  children: ReactNode;
}

/** One entry of a chart's legend. It is HTML so that it can be read aloud and reached by keyboard. */
export function Key({ colour, dash, area, children }: KeyProps): ReactElement {
  return (
    <span className="trends-key">
      {area ? (
        <span className={`trends-area trends-area-${area}`} />
      ) : (
        <svg width="18" height="4" aria-hidden="true">
          <path d="M0 2h18" stroke={colour} strokeWidth="3" strokeDasharray={dash?.join(' ')} />
        </svg>
      )}
      {children}
    </span>
  );
}

interface LineToggleProps extends KeyProps {
  shown: boolean;
  onChange: (shown: boolean) => void;
}

export function LineToggle({ shown, onChange, ...key }: LineToggleProps): ReactElement {
  return (
    <button type="button" className="trends-toggle" aria-pressed={shown} onClick={() => onChange(!shown)}>
      <Key {...key} />
    </button>
  );
}
