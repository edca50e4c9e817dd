import type { Link as SavedLink } from '#contract';
import type { Place } from '#physics';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useCanWrite } from '../access/use-can-write.js';
import { Button } from '../design/button.js';
import { SelectField } from '../design/fields.js';
import { ErrorNotice } from '../design/states.js';
import { fieldError, request } from '../server/api.js';
import { useWrite } from '../server/queries.js';
import { EndsFields, placeIn } from './ends-fields.js';
import { bodyOf, type LinkDraft, newDraft } from './link-draft.js';
import { LinkDialog } from './link-dialog.js';
import { PresetOptions, usePresets } from './preset-options.js';
import { RadioFields } from './radio-fields.js';

/** The amateur bands of the IARU region that a place roughly lies in. It is only where the choice starts. */
function likelyPresetId(place: Place | undefined): string {
  if (!place) return 'amateur-r1';
  const { latDeg, lonDeg } = place;
  if (lonDeg > -170 && lonDeg < -32) return 'amateur-r2';
  return Math.abs(lonDeg) > 60 && latDeg < 46 ? 'amateur-r3' : 'amateur-r1';
}

function FirstLinkForm(): ReactElement {
  const [typed, setTyped] = useState(() => newDraft());
  const [presetId, setPresetId] = useState<string>();
  const [wantsAll, setWantsAll] = useState(false);
  const presets = usePresets();
  const chosenId = presetId ?? likelyPresetId(placeIn(typed.from));
  const preset = presets.data?.find(({ id }) => id === chosenId) ?? presets.data?.at(0);
  const draft = { ...typed, channels: preset?.channels ?? [] };
  const add = useWrite('links', () => request<SavedLink>('POST', 'links', { body: bodyOf(draft) }));
  const change = (changed: Partial<LinkDraft>): void => {
    if (add.error) add.reset();
    setTyped({ ...typed, ...changed });
  };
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
        <EndsFields ends={draft} error={add.error} onChange={change} />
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
        <RadioFields draft={draft} error={add.error} onChange={change} />
        {!isAboutEnds && <ErrorNotice error={add.error} />}
        <div className="row">
          <Button type="submit" variant="primary" busy={add.isPending}>
            Watch this link
          </Button>
          <Button onClick={() => setWantsAll(true)}>More options</Button>
        </div>
        <p className="muted small">
          You can change all of it later. Have many links? <Link href="/files/links">Import a list</Link>.
        </p>
      </form>
      {wantsAll && <LinkDialog start={draft} onClose={() => setWantsAll(false)} />}
    </>
  );
}

export function FirstRun(): ReactElement {
  if (!useCanWrite()) {
    return (
      <div className="card stack tight">
        <h1>No links yet</h1>
        <p className="muted">
          The admin can <Link href="/access">log in</Link> and add one.
        </p>
      </div>
    );
  }
  return (
    <div className="card stack">
      <div className="stack tight">
        <h1>Add your first link</h1>
        <p className="muted">
          Give the two ends of a path. Fadewatch shows how much it is being absorbed, which channel to use, and when
          lost ones will be back.
        </p>
      </div>
      <FirstLinkForm />
    </div>
  );
}
