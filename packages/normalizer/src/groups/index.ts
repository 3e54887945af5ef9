export { canonicalGroupV1, endpointNameV1, errorTitleV1 } from '../versions/group-v1/group.js';
export { checkedPayloadFields, isIdentifier } from './key-names.js';
export { canonicalGroupV2, errorTitleV2, missingInV2 } from '../versions/group-v2/group.js';
export { checkedTerms } from './checked-terms.js';
