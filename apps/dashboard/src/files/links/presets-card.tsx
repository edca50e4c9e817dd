import type { Preset } from '#contract';
import { type ReactElement, useState } from 'react';
import { Button } from '../../design/button.js';
import { ConfirmDialog } from '../../design/dialog.js';
import { Empty, Loaded } from '../../design/states.js';
import { Card, Table } from '../../design/surfaces.js';
import { usePresets } from '../../links/preset-options.js';
import { request } from '../../server/api.js';
import { useWrite } from '../../server/queries.js';
import { ItemsHead, RowActions } from '../row-actions.js';
import { channelSummary } from './channel-summary.js';
import { PresetDialog } from './preset-dialog.js';

export function PresetsCard(): ReactElement {
  const presets = usePresets();
  const [dialog, setDialog] = useState<Preset | 'add' | 'restore'>();
  const restore = useWrite('presets', () => request('POST', 'presets/restore'));
  const close = (): void => setDialog(undefined);
  return (
    <Card
      title="Channel presets"
      description="Sets of channels for the link form. The built-in ones are examples: check them against your own licence and schedule."
      actions={
        <>
          <Button onClick={() => setDialog('restore')}>Restore built-in</Button>
          <Button variant="primary" icon="add" onClick={() => setDialog('add')}>
            Add preset
          </Button>
        </>
      }
    >
      <Loaded query={presets} what="the presets">
        {(items) =>
          items.length === 0 ? (
            <Empty title="No presets">Add one of your own, or restore the built-in ones.</Empty>
          ) : (
            <PresetTable presets={items} onEdit={setDialog} />
          )
        }
      </Loaded>
      {dialog === 'restore' ? (
        <ConfirmDialog
          title="Restore the built-in presets?"
          action="Restore"
          busy={restore.isPending}
          error={restore.error}
          onConfirm={() => restore.mutate(undefined, { onSuccess: close })}
          onClose={close}
        >
          Your edits to them are lost. Presets that you added stay.
        </ConfirmDialog>
      ) : (
        dialog && <PresetDialog saved={dialog === 'add' ? undefined : dialog} onClose={close} />
      )}
    </Card>
  );
}

function PresetTable({ presets, onEdit }: { presets: Preset[]; onEdit: (preset: Preset) => void }): ReactElement {
  return (
    <Table label="Presets">
      <ItemsHead caption="Preset" />
      <tbody>
        {presets.map((preset) => (
          <tr key={preset.id}>
            <th scope="row">
              <strong>{preset.name}</strong> <span className="muted small">{preset.description}</span>
              <p className="figures">{channelSummary(preset.channels)} kHz</p>
            </th>

            <td>
              <RowActions
                name={preset.name}
                onEdit={() => onEdit(preset)}
                removal={{
                  subject: 'presets',
                  path: `presets/${preset.id}`,
                  effect: 'Links made from it keep their channels.',
                }}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
