import type { Link as SavedLink } from '#contract';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useCanWrite } from '../access/use-can-write.js';
import { Button } from '../design/button.js';
import { SelectField } from '../design/fields.js';
import { Empty, ErrorNotice } from '../design/states.js';
import { fieldError, request } from '../server/api.js';
import { useWrite } from '../server/queries.js';
import { EndsFields } from './ends-fields.js';
import { defaultName } from './link-draft.js';
import { LinkDialog } from './link-dialog.js';
import { PresetOptions, usePresets } from './preset-options.js';

function FirstLinkForm(): ReactElement {
  const [ends, setEnds] = useState({ from: '', to: '' });
  const [presetId, setPresetId] = useState<string>();
  const [wantsAll, setWantsAll] = useState(false);
  const presets = usePresets();
  const preset = presets.data?.find(({ id }) => id === presetId) ?? presets.data?.at(0);
  const add = useWrite('links', () =>
    request<SavedLink>('POST', 'links', { body: { name: defaultName(ends), ...ends, channels: preset?.channels } }),
  );
  const isAboutEnds = fieldError(add.error, 'from') ?? fieldError(add.error, 'to');

  return (
    <>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          add.mutate();
        }}
      >
        <EndsFields ends={ends} error={add.error} onChange={(changed) => setEnds({ ...ends, ...changed })} />
        <SelectField
          label="Bands"
          required
          value={preset?.id ?? ''}
          hint={preset && `${preset.channels.map(({ frequencyHz }) => frequencyHz / 1000).join(', ')} kHz`}
          error={presets.error?.message}
          onChange={(event) => setPresetId(event.target.value)}
        >
          <PresetOptions presets={presets.data ?? []} />
        </SelectField>
        {!isAboutEnds && <ErrorNotice error={add.error} />}
        <div className="row">
          <Button type="submit" variant="primary" busy={add.isPending}>
            Watch this link
          </Button>
          <Button onClick={() => setWantsAll(true)}>More options</Button>
        </div>
        <p className="muted small">
          It starts at 100 W SSB, and you can change all of it later. Have many links?{' '}
          <Link href="/files/links">Import a list</Link>.
        </p>
      </form>
      {wantsAll && <LinkDialog start={{ ...ends, channels: preset?.channels }} onClose={() => setWantsAll(false)} />}
    </>
  );
}

export function FirstRun(): ReactElement {
  return (
    <div className="card stack">
      <div className="stack tight">
        <h1>Add your first link</h1>
        <p className="muted">
          Give the two ends of a path. Fadewatch shows how much it is being absorbed, which channel to use, and when
          lost ones will be back.
        </p>
      </div>
      {useCanWrite() ? <FirstLinkForm /> : <Empty title="No links yet.">An admin can log in and add one.</Empty>}
    </div>
  );
}
