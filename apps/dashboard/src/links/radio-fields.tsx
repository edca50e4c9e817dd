import { LINK_LIMITS, type NoiseEnvironment } from '#physics';
import type { ReactElement } from 'react';
import { SelectField, TextField } from '../design/fields.js';
import { fieldError } from '../server/api.js';
import { MODE_NAMES, NOISE_NAMES } from './describe.js';
import type { LinkDraft } from './link-draft.js';

interface RadioProps {
  draft: LinkDraft;
  error: Error | null;
  onChange: (changed: Partial<LinkDraft>) => void;
}

export function NamedOptions({ names }: { names: Record<string, string> }): ReactElement[] {
  return Object.entries(names).map(([value, name]) => (
    <option key={value} value={value}>
      {name}
    </option>
  ));
}

export function RadioFields({ draft, error, onChange }: RadioProps): ReactElement {
  const numberField = (
    field: 'powerW' | 'txGainDbi' | 'rxGainDbi' | 'snrDb',
    label: string,
    { min, max }: { min: number; max: number },
  ): ReactElement => (
    <TextField
      {...{ label, min, max }}
      type="number"
      step="any"
      required
      value={draft[field]}
      error={fieldError(error, field)}
      onChange={(event) => onChange({ [field]: event.target.value })}
    />
  );

  return (
    <fieldset className="stack tight link-section">
      <legend>Station</legend>
      <p className="muted small">
        These decide which channels are strong enough. Gain is roughly 0 dBi for a vertical, 6 for a high dipole and 12
        for a beam.
      </p>
      <div className="fields link-radio">
        {numberField('powerW', 'Power (W)', LINK_LIMITS.powerW)}
        <SelectField
          label="Mode"
          value={draft.mode}
          error={fieldError(error, 'mode')}
          onChange={(event) => onChange({ mode: event.target.value as LinkDraft['mode'] })}
        >
          <NamedOptions names={{ ...MODE_NAMES, snr: 'Another, by its SNR' }} />
        </SelectField>
        {draft.mode === 'snr' && numberField('snrDb', 'SNR in 3 kHz (dB)', LINK_LIMITS.requiredSnrDb)}
        <SelectField
          label="Receiver’s noise"
          value={draft.noise}
          onChange={(event) => onChange({ noise: event.target.value as NoiseEnvironment })}
        >
          <NamedOptions names={NOISE_NAMES} />
        </SelectField>
        {numberField('txGainDbi', 'Transmit gain (dBi)', LINK_LIMITS.gainDbi)}
        {numberField('rxGainDbi', 'Receive gain (dBi)', LINK_LIMITS.gainDbi)}
      </div>
    </fieldset>
  );
}
