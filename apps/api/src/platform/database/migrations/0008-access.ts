export const access = `
  create table admin_password (
    only_row boolean primary key default true check (only_row),
    hash text not null
  );

  create table credentials (
    id uuid primary key default gen_random_uuid(),
    kind text not null check (kind in ('session', 'token')),
    name text not null,
    hash text not null unique,
    created_at timestamptz not null,
    expires_at timestamptz
  );
`;
