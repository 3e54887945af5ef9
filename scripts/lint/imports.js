/** A rule's visitor that calls `check(name, node)` for each module that a file names. */
export function onEachImport(check) {
  const visit = ({ source }) => {
    // Of a template literal, the fixed start is enough to tell where it leads.
    const name = source?.quasis?.[0].value.cooked ?? source?.value;
    if (typeof name === 'string') check(name, source);
  };
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportAllDeclaration: visit,
    ExportNamedDeclaration: visit,
    TSImportType: visit,
  };
}
