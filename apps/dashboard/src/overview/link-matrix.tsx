import { useWindowVirtualizer } from '@tanstack/react-virtual';
import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { MatrixRow, type MatrixRowData } from './matrix-row.js';
import './matrix.css';

/** Up to this many rows are all in the page, where the browser's own search and printing reach them. */
const MOST_PLAIN_ROWS = 40;
const ROW_HEIGHT_PX = 84;

function WindowedRows({ rows }: { rows: readonly MatrixRowData[] }): ReactElement {
  const list = useRef<HTMLUListElement>(null);
  const [topPx, setTopPx] = useState(0);
  useLayoutEffect(() => {
    // Banners above the list come and go.
    const observer = new ResizeObserver(() => setTopPx(list.current!.getBoundingClientRect().top + scrollY));
    observer.observe(document.body);
    return () => observer.disconnect();
  }, []);
  const view = useWindowVirtualizer({
    count: rows.length,
    estimateSize: () => ROW_HEIGHT_PX,
    overscan: 4,
    scrollMargin: topPx,
  });

  return (
    <ul ref={list} className="matrix windowed" style={{ height: view.getTotalSize() }}>
      {view.getVirtualItems().map(({ index, start }) => (
        <li
          key={rows[index].link.id}
          ref={view.measureElement}
          className="matrix-row"
          style={{ translate: `0 ${start - topPx}px` }}
          data-index={index}
          aria-posinset={index + 1}
          aria-setsize={rows.length}
        >
          <MatrixRow {...rows[index]} />
        </li>
      ))}
    </ul>
  );
}

/** Links by channels, in the order given. */
export function LinkMatrix({ rows }: { rows: readonly MatrixRowData[] }): ReactElement {
  if (rows.length > MOST_PLAIN_ROWS) return <WindowedRows rows={rows} />;
  return (
    <ul className="matrix">
      {rows.map((row) => (
        <li key={row.link.id} className="matrix-row">
          <MatrixRow {...row} />
        </li>
      ))}
    </ul>
  );
}
