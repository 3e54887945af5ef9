import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonicalGroupV1, canonicalGroupV2, checkedTerms, readRequest } from '../src/index.js';
import { readCases } from './support.js';

const read = (payload, target = 'host/Bash') =>
  readRequest({ protocol: 'tool', action: 'call', target, payload });

/** Each command as its name and flags, with `?` if it may fail unnoticed and `r` if it only reads. */
const commandsIn = (command) =>
  read({ command })
    .terms()
    .commands.map(({ name, flags, decides, reads }) =>
      [name ?? '_', ...flags, !decides && '?', reads && 'r'].filter(Boolean).join(' '),
    );

// prettier-ignore
test.each([
  ['npm install --save-dev left-pad', ['npm install --save-dev']],
  ['cd /app && pip install -e . 2>&1 | tail -n 20', ['cd r', 'pip install -e ?', 'tail -n r']],
  ['python3 -m pip install a; python3 -m pytest -xvs', ['python3 -m pip install ?', 'python3 -m pytest -x…']],
  ['CI=1 sudo timeout 5 apt-get update', ['sudo r', 'timeout r', 'apt-get update CI= sudo']],
  ['mysql -uann -pswordfish --host=db.internal', ['mysql -u… -p… --host']],
  ['login --password --swordfish', ['login --password']],
  ['sudo -u ann whoami', ['sudo r', '_ sudo']],
  ['ssh ann deploy', ['ssh']],
  ['/home/ann/deploy --fast; ./run; "ann"', ['_ ?', '_ ?', '_']],
  ['echo --ann "a; rm b" > notes', ['echo']],
  ['git commit -m "$(cat a; ann --x)" -- --ann', ['git commit -m']],
  ["cat > a.py << 'EOF'\nann --x\nEOF\npython a.py # ann", ['cat ?', 'python']],
  ['for ann in a b; do wc -l $ann; done', ['wc -l ? r']],
  ['sed -i s/a/b/ a && find . -delete && git log >/dev/null', ['sed -i', 'find -d…', 'git log r']],
  ['make \\\n  --keep-going &', ['make --keep-going ?']],
  [['bash', '-lc', 'go test ./...'], ['go test']],
  [['rg', '--files', 'a; ann'], ['rg --files r']],
])('the commands of %j', (command, expected) => {
  expect(commandsIn(command)).toEqual(expected);
});

test('a one-word `command` of a tool that is no shell is a value', () => {
  const { fields, commands } = read({ command: 'view' }, 'host/editor').terms();
  expect([fields.map(([path]) => path), commands]).toEqual([['command'], []]);
});

test('a key has the form of its text for a type', () => {
  const payload = {
    a: '/srv/a',
    b: 'docs/a.md',
    c: 'https://a.test',
    d: '2030-01-02',
    e: 'hi',
    sha256: 1,
    ann123: 1,
  };
  const terms = read(payload).terms();
  expect(terms.fields.map(([path, type]) => `${path.replace(/^#.*/, '#')} ${type}`)).toEqual([
    ...[
      'a absolute_path',
      '# number',
      'b relative_path',
      'c url',
      'd date',
      'e string',
      'sha256 number',
    ],
  ]);
  expect(checkedTerms(terms)).toEqual(terms);
});

test('any script is read to its end, into terms that pass their own check', () => {
  const piece = fc.constantFrom(
    ...'a -p --x git sudo X=1 " \' ` $( ( ) { } | & ; < > << \\ # \n'.split(' '),
    ' ',
  );
  const scripts = fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join(''));
  const holds = (command) => {
    const terms = read({ command }).terms();
    expect(checkedTerms(terms)).toEqual(terms);
  };
  fc.assert(fc.property(scripts, holds), { seed: 1, numRuns: 2000 });
});

test('no private value of the privacy cases is a term, wherever it stands in a call', () => {
  const values = ['privacy', 'privacy-kinds', 'privacy-ordinary']
    .flatMap((name) => readCases(name))
    .flatMap(({ never_stored: hidden }) => hidden ?? []);
  expect(values.length).toBeGreaterThan(100);
  for (const value of values.filter(({ length }) => length > 5)) {
    const command = `A=${value} tool -p${value} --key=${value} --key ${value} ${value}`;
    const terms = read({ command: command.replaceAll('\n', ' '), text: value }).terms();
    expect(JSON.stringify(terms)).not.toContain(value);
  }
});

// These are the golden vectors of group_v2. If one fails, undo the change or make a new version.
// prettier-ignore
test.each([
  ['Exit code 1', { command: 'make' }, 'Exit code 1'],
  ['Exit code 1\nnothing to commit', { command: 'git commit' }, 'nothing to commit'],
  ['Exit code 127\n/bin/bash: line 1: python3.11: command not found', { command: 'python3.11' }, 'python3.11: command not found'],
  ['sh: 1: convert: not found', { command: 'convert a b' }, 'convert: command not found'],
  ["Traceback (most recent call last):\nModuleNotFoundError: No module named 'iso8601'", { command: 'python a.py' }, "No module named 'iso8601'"],
  ["Error: Cannot find module 'left-pad'", { command: 'node a.js' }, "No module named 'left-pad'"],
  ['== 1 error ==\nE   ImportError: no libm here\n== 1 error in 2s ==', { command: 'pytest a' }, 'ImportError: no libm here'],
  ["'sha256' is a required property", {}, "'sha256' is a required property"],
  ['Unknown field ipv46', { ipv46: true }, 'Unknown field ipv46'],
  ["No user 'ann12' or ann345", { user: 'ann12' }, "No user '<value>' or <id>"],
])('the title of %j under group_v2', (message, payload, title) => {
  expect(read(payload).errorTitles(message).v2).toBe(title);
});

test("a command's group has its subject and environment, and any other keeps its text", () => {
  const parts = {
    host: 'tool:a',
    endpoint: 'tool:a/b',
    statusCode: null,
    errorCode: null,
    title: 'No',
  };
  expect(canonicalGroupV2({ ...parts, command: null })).toBe(canonicalGroupV1(parts));
  expect(canonicalGroupV2({ ...parts, command: { subject: 'git push', environment: 'ci' } })).toBe(
    String.raw`["group_v2","git push","ci","[\"group_v1\",\"tool:a\",\"tool:a/b\",null,\"No\"]"]`,
  );
});
