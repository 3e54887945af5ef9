-- An open incident is saved every second. With room in its page, that writes no index entry.
ALTER TABLE "incidents" SET (fillfactor = 60);
