import type { LinkListFormat } from '#contract';
import type { ReactElement } from 'react';
import { Icon } from '../../design/icon.js';
import { Card } from '../../design/surfaces.js';
import { apiUrl } from '../../server/api.js';

const FORMATS: Record<LinkListFormat, string> = { xlsx: 'Excel workbook', csv: 'CSV', json: 'JSON' };

export function ExportCard(): ReactElement {
  return (
    <Card
      title="Export links"
      description="Edit the list in a spreadsheet and import it again. With no links yet, the export is an empty template."
    >
      <div className="row">
        {Object.entries(FORMATS).map(([format, caption]) => (
          <a key={format} className="button" download href={apiUrl('link-lists/export', { format })}>
            <Icon name="download" />
            {caption}
          </a>
        ))}
      </div>
    </Card>
  );
}
