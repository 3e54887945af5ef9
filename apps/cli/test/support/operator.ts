import { expect } from 'vitest';
import { eventually } from '../../../../packages/client/test/support/setting.js';

export async function asOperator({ service, workspace }, method, path, body?) {
  const headers = { authorization: `Bearer ${workspace.adminKey}` };
  const response = await fetch(service.url + path, { method, headers, body: JSON.stringify(body) });
  expect(response.ok).toBe(true);
  return response.json();
}

/** Puts a note on the workspace's only error. */
export async function writeNote(setting, note) {
  const [group] = await eventually(async () => {
    const { data } = await asOperator(setting, 'GET', '/v1/groups');
    expect(data).toHaveLength(1);
    return data;
  });
  await asOperator(setting, 'PUT', `/v1/groups/${group.id}/note`, { note });
}

/** Pinned, so that no run is left untold. */
export function writeLesson(setting, lesson) {
  return asOperator(setting, 'POST', '/v1/lessons', { pinned: true, ...lesson });
}

/** Waits for the lesson that says `text`, and pins it. Otherwise one run in ten is not told. */
export async function pinLesson(setting, text) {
  const { id } = await eventually(async () => {
    const { data } = await asOperator(setting, 'GET', '/v1/lessons');
    const lesson = data.find(({ line }) => line?.includes(text));
    expect(lesson).toBeDefined();
    return lesson;
  });
  await asOperator(setting, 'PUT', `/v1/lessons/${id}`, { pinned: true });
}
