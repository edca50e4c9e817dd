export const inputs = `
  create table input_hours (
    kind text not null,
    hour timestamptz not null,
    samples jsonb not null,
    sample_count integer not null,
    first_at timestamptz not null,
    last_at timestamptz not null,
    peak double precision not null,
    peak_at timestamptz not null,
    primary key (kind, hour)
  );

  create table feed_polls (
    id text primary key,
    polled_at timestamptz,
    fault text,
    failures integer not null default 0,
    polls_to_skip integer not null default 0,
    retry_at timestamptz,
    read_until timestamptz,
    fill_from timestamptz
  );
`;
