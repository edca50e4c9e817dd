/**
 * Each state becomes a packed one whose JSON holds its channels too. States from the last format have a list for each
 * field of the channels, with dB in hundredths, and those from 0.1 have a list of channels.
 */
export const quietSteps = `
  alter table link_states
    add column packed bytea,
    add column quiet_digest integer,
    add column has_told_alert boolean not null default false;

  update link_states set result = jsonb_set(result::jsonb, '{channels}', (
    select coalesce(jsonb_agg(channel order by position), '[]') from (
      select position, jsonb_object_agg(
        field, case when field ~ 'Db(uv)?$' then to_jsonb(trim_scale(item::numeric / 100)) else item end
      ) as channel
      from jsonb_each(result::jsonb->'channels') as columns (field, list),
        jsonb_array_elements(list) with ordinality as items (item, position)
      where item <> 'null'
      group by position
    ) as channels
  ))
  where json_typeof(result->'channels') = 'object';

  update link_states set packed = (
    select int4send(length(head)) || head
    from convert_to((result::jsonb || jsonb_build_object('linkId', link_id))::text, 'UTF8') as head
  );

  alter table link_states drop column result, alter packed set not null, alter packed set storage external;

  alter table rounds add column alerts_changed boolean not null default false;

  alter table episodes set (fillfactor = 75);
  drop index episodes_key_idx;
  create index on episodes (link_id) where not closed;
`;
