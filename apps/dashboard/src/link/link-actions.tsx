import type { Link as SavedLink } from '#contract';
import { type ReactElement, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { useCanWrite } from '../access/use-can-write.js';
import { Button } from '../design/button.js';
import { ConfirmDialog } from '../design/dialog.js';
import { Icon } from '../design/icon.js';
import { LinkDialog } from '../links/link-dialog.js';
import { request } from '../server/api.js';
import { useWrite } from '../server/queries.js';

export function LinkActions({ link }: { link: SavedLink }): ReactElement {
  const [dialog, setDialog] = useState<'edit' | 'delete'>();
  const [, navigate] = useLocation();
  const remove = useWrite('links', async () => {
    await request('DELETE', `links/${link.id}`);
    navigate('/', { replace: true });
  });
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Link className="button" href={`/trends?link=${link.id}`}>
        <Icon name="trend" /> Trends
      </Link>
      {useCanWrite() && (
        <>
          <Button icon="edit" onClick={() => setDialog('edit')}>
            Edit
          </Button>
          <Button icon="delete" onClick={() => setDialog('delete')}>
            Delete
          </Button>
        </>
      )}
      {dialog === 'edit' && <LinkDialog link={link} onClose={close} />}
      {dialog === 'delete' && (
        <ConfirmDialog
          title={`Delete ${link.name}?`}
          action="Delete link"
          busy={remove.isPending}
          error={remove.error}
          onConfirm={() => remove.mutate()}
          onClose={close}
        >
          Its history is deleted with it. This cannot be undone.
        </ConfirmDialog>
      )}
    </>
  );
}
