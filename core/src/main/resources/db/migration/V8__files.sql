-- The platform's own file store. A file's chunks are written under a new `content_id`, and the file is pointed at them
-- only once they are all there, so that nobody reads half an upload.
create table file (
    key          text primary key,
    content_id   uuid        not null unique,
    content_type text        not null,
    size_bytes   bigint      not null,
    keep_until   timestamptz not null
);

create table file_chunk (
    content_id uuid        not null,
    number     int         not null,
    bytes      bytea       not null,
    written_at timestamptz not null,
    primary key (content_id, number)
);
