// One file with the normalizer and the contract's constants in it, so the package depends on nothing.
export default {
  input: 'src/index.ts',
  platform: 'node',
  resolve: { conditionNames: ['@failmemory/source', 'node', 'import', 'default'] },
  output: { file: 'dist/index.js', format: 'esm' },
};
