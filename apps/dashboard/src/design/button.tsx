import type { ComponentProps, ReactElement } from 'react';
import { Icon, type IconName } from './icon.js';
import './controls.css';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
  /** Without children, the button needs an `aria-label`. */
  icon?: IconName;
  small?: boolean;
  /** Ignores presses, but keeps the focus that a disabled button would lose. */
  busy?: boolean;
}

export function Button({
  variant = 'secondary',
  icon,
  small,
  busy,
  className,
  children,
  onClick,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={['button', variant, small && 'compact', className].filter(Boolean).join(' ')}
      title={rest['aria-label']}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
