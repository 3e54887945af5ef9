import type { LazyFeatures } from '@failmemory/normalizer';
import type { CallDigests, CallFeatures } from '@failmemory/policy';
import type { Keyring } from '../infra/keyring.js';

type RouteAndFields = Pick<CallFeatures, 'route' | 'fields'>;

/** A short digest, because a hold stores many. A collision would make a call match another call's hold. */
export const featureKeyOf = (keyring: Keyring, digest: string): string =>
  keyring.digest(`f${digest}`).slice(0, 10);

/** A call's features as keyed digests. Its route and fields are hashed on first use, as few lookups need them. */
export class FeatureKeys implements CallFeatures {
  readonly operation: string | undefined;
  readonly caller: string | null;
  readonly identity: string;
  readonly hash: CallFeatures['hash'];
  readonly cookie: string | undefined;
  readonly attempt: string | undefined;
  readonly #keyring: Keyring;
  readonly #unkeyed: () => RouteAndFields;
  #keyed: RouteAndFields | undefined;

  constructor(
    keyring: Keyring,
    features: LazyFeatures,
    { identity, credential }: Pick<CallDigests, 'identity' | 'credential'>,
  ) {
    const keyed = (digest: string | undefined) => digest && featureKeyOf(keyring, digest);
    this.operation = keyed(features.operation);
    this.caller = features.caller ? keyring.digest(`c${features.caller}`) : credential;
    this.identity = features.identity ? keyring.digest(`i${features.identity}`) : identity;
    this.hash = features.hash;
    this.cookie = keyed(features.cookie);
    this.attempt = keyed(features.attempt);
    this.#keyring = keyring;
    this.#unkeyed = features.routeAndFields;
  }

  get route(): string {
    return this.#routeAndFields().route;
  }

  get fields(): readonly string[] {
    return this.#routeAndFields().fields;
  }

  /** A copy that refers to no value of the request, and can be sent to another thread. */
  toPlain(): CallFeatures {
    const { route, operation, fields, caller, identity, hash, cookie, attempt } = this;
    return { route, operation, fields, caller, identity, hash, cookie, attempt };
  }

  #routeAndFields(): RouteAndFields {
    if (this.#keyed) return this.#keyed;
    const { route, fields } = this.#unkeyed();
    const keyed = (digest: string) => featureKeyOf(this.#keyring, digest);
    return (this.#keyed = { route: keyed(route), fields: fields.map(keyed) });
  }
}
