import './detail.css';
import type { UseQueryResult } from '@tanstack/react-query';
import { Link, useLocation } from '@tanstack/react-router';
import { ChevronLeft, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { problemOf } from '../../api/http.js';
import { capitalize } from '../../text/words.js';
import { Empty } from '../../ui/empty.js';
import { Loaded, useLastingError } from '../../ui/loaded.js';

const NOUNS = {
  group: {
    list: '/groups',
    gone: 'No live group has this id',
    why: 'It has expired, was deleted, or was never reported in this workspace.',
  },
  pattern: {
    list: '/patterns',
    gone: 'No live pattern has this hash',
    why: 'It has expired, was forgotten, or was never reported in this workspace.',
  },
  incident: {
    list: '/incidents',
    gone: 'No such incident',
    why: 'It ended more than 90 days ago, or belongs to another workspace.',
  },
} as const;
type Noun = keyof typeof NOUNS;

/** The list that this page was opened from, with its filters. */
export function useListLink(noun: Noun) {
  const search = useLocation({ select: ({ state }) => state.listSearch }) ?? {};
  return { to: NOUNS[noun].list, search };
}

interface Props<Data> {
  noun: Noun;
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** The frame of the page that a row of a list opens. */
export function DetailPage<Data>({ noun, query, children }: Props<Data>) {
  const { gone, why } = NOUNS[noun];
  // The API answers 400 where the address holds no id at all.
  const isGone = [400, 404].includes(problemOf(useLastingError(query))?.status ?? 0);
  const isShown = query.data !== undefined && !isGone;
  return (
    <>
      <Link className="back" {...useListLink(noun)} activeOptions={{ exact: true }}>
        <ChevronLeft /> {capitalize(noun)}s
      </Link>
      {!isShown && <h1 className="visually-hidden">{capitalize(noun)}</h1>}
      <div className={isShown ? undefined : 'card'}>
        {isGone ? (
          <Empty icon={SearchX} title={gone}>
            {why}
          </Empty>
        ) : (
          <Loaded query={query} height={480}>
            {children}
          </Loaded>
        )}
      </div>
    </>
  );
}
