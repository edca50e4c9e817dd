import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { Button } from '../design/button.js';
import { ErrorNotice } from '../design/states.js';
import { fieldError } from '../server/api.js';

interface SaveFormProps {
  write: { error: Error | null; isPending: boolean };
  /** The fields that show their own errors. Any other error is shown above the buttons. */
  fields: string[];
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

export function SaveForm({ write, fields, onSubmit, onClose, children }: SaveFormProps): ReactElement {
  const form = useRef<HTMLFormElement>(null);
  // In a long form, the refused field may be out of sight of the button.
  useEffect(() => form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(), [write.error]);
  return (
    <form
      ref={form}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
      {!fields.some((field) => fieldError(write.error, field)) && <ErrorNotice error={write.error} />}
      <div className="row end">
        <Button onClick={onClose}>Cancel</Button>
        <Button type="submit" variant="primary" busy={write.isPending}>
          Save
        </Button>
      </div>
    </form>
  );
}
