-- Renames fields inside JSON. A stored body cannot match, as its own quotes are escaped.
UPDATE "holds" SET "hold" = regexp_replace("hold"::text, '"(start|end)Turn":', '"\1Timestamp":', 'g')::json;

UPDATE "scopes" SET
  "holds" = regexp_replace("holds"::text, '"(start|end)Turn":', '"\1Timestamp":', 'g')::json,
  "marks" = replace(replace(replace("marks"::text,
    '"answerTurn":', '"answerTimestamp":'), '"turn":', '"timestamp":'), '"binding":', '"keyPrefix":')::json,
  "evidence" = replace(replace(replace("evidence"::text,
    '"runTurn":', '"runTimestamp":'), '"turn":', '"timestamp":'), '"binding":', '"keyPrefix":')::json;
