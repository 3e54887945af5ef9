import type { Pattern } from '@failmemory/contract';
import { withoutHttps } from '../text/words.js';

/** Always text, never a link: the URL is whatever an agent reported. */
export function RequestLine({ method, url }: Pick<Pattern, 'method' | 'url'>) {
  return (
    <>
      <span className="method">{method}</span> <bdi>{withoutHttps(url)}</bdi>
    </>
  );
}
