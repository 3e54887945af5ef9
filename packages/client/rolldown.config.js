import manifest from './package.json' with { type: 'json' };

// The normalizer and the contract's constants are bundled, so the package depends on nothing.
// Its entries share chunks, so a program that uses several of them loads the client once.
export default {
  platform: 'node',
  resolve: { conditionNames: ['@failmemory/source', 'node', 'import', 'default'] },
  input: Object.values(manifest.exports).map((entry) => entry['@failmemory/source']),
  external: Object.keys(manifest.peerDependencies),
  output: { dir: 'dist', format: 'esm', chunkFileNames: 'chunks/[name].js' },
};
