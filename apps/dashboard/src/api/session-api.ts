import type { InvitationPreview, Session } from '@failmemory/contract';
import { queryOptions } from '@tanstack/react-query';
import { request } from './http.js';

/** A form's fields, under the API's names. Only the API validates them. */
export type Fields = Record<string, string>;

const SESSION_REFRESH_MS = 5000;

export const sessionQuery = queryOptions({
  queryKey: ['session'],
  queryFn: () => request<Session>('GET', '/v1/session'),
  // Another owner may change this operator's role at any time.
  refetchInterval: ({ state }) => (state.data?.operator ? SESSION_REFRESH_MS : false),
});

export function invitationQuery(token: string) {
  return queryOptions({
    queryKey: ['invitation', token],
    queryFn: () => request<InvitationPreview>('POST', '/v1/invitations/preview', { token }),
    staleTime: Infinity,
  });
}

export const sessionApi = {
  signIn: (fields: Fields) => request<Session>('POST', '/v1/session', fields),
  signUp: (fields: Fields) => request<Session>('POST', '/v1/signup', fields),
  signOut: () => request('DELETE', '/v1/session'),
  acceptInvitation: (fields: Fields) => request<Session>('POST', '/v1/invitations/accept', fields),
  changePassword: (fields: Fields) => request('PUT', '/v1/session/password', fields),
};
