import type { ReactElement } from 'react';
import { TextField } from '../design/fields.js';

interface FileFieldProps {
  label: string;
  hint: string;
  onChoose: (file: File) => void;
}

export function FileField({ onChoose, ...texts }: FileFieldProps): ReactElement {
  return (
    <TextField
      type="file"
      {...texts}
      // A file that was mended and chosen again must count as a change.
      onClick={({ currentTarget }) => (currentTarget.value = '')}
      onChange={({ target }) => target.files?.[0] && onChoose(target.files[0])}
    />
  );
}
