import { DEFAULT_ENVIRONMENT, type ListedGroup } from '@failmemory/contract';

/** Where a group's error happens. Only `https://` is left out: `http://` is another host. */
export function endpointText({ endpoint, command, environment }: ListedGroup): string {
  const isNamed = environment !== null && environment !== DEFAULT_ENVIRONMENT;
  return [command, endpoint.replace(' https://', ' '), isNamed && `in ${environment}`]
    .filter(Boolean)
    .join(' · ');
}
