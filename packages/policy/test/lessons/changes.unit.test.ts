import { expect, test } from 'vitest';
import { changesBetween } from '../../src/lessons/changes.js';

const fields = (text) => text.split(' ').map((field) => field.split(':'));
const between = (before, after) =>
  changesBetween(fields(before), fields(after)).map(
    ({ change, keys }) => `${change} ${keys.join()}`,
  );

test.each([
  ['a:string:1', 'a:string:2 b:number:3', ['added b']],
  ['a:string:1 b:number:3', 'a:string:1', ['removed b']],
  ['a:string:1', 'a:number:2', ['retyped a']],
  ['a:string:1 b:string:2', 'a:string:1 b:string:3', []],
  ['file:string:1', 'path:string:2', ['renamed file,path']],
  ['x:string:1 y:string:2', 'p:string:2 q:string:1', ['renamed x,q', 'renamed y,p']],
  [
    'r:object[]: r[].line_end:number:1',
    'r:object[]: r[].end:null:2',
    ['renamed r[].line_end,r[].end'],
  ],
  ['a:string:1', 'a:string:1 opts:object: opts.deep:number:2', ['added opts']],
  ['a:string:1', 'a:object: a.id:string:1', ['retyped a']],
  ['--old:flag:', '--new:flag:', ['added --new', 'removed --old']],
  ['a:string:1', 'a:string:1 #1f2e:number:2', []],
])('%s, then %s', (before, after, expected) => {
  expect(between(before, after)).toEqual(expected);
});
