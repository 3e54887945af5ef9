/** A rule's visitor that calls `check(name, node)` for each module that a file names. */
export function onEachImport(check) {
  const visit = ({ source }) => {
    if (typeof source?.value === 'string') check(source.value, source);
  };
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportAllDeclaration: visit,
    ExportNamedDeclaration: visit,
    TSImportType: visit,
  };
}
