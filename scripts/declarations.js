// Gathers an entry point's public types into one file that imports nothing, for `splc bundle` to ship.
// It reads each source on its own and only those that it needs, since a whole-program pass would triple the build's time.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const ts = createRequire(import.meta.url)("typescript");
const modules = new Map();

/** A source's declarations by name, where each of its other names comes from, and what it exports. */
function moduleAt(path) {
  if (modules.has(path)) return modules.get(path);
  const compilerOptions = { stripInternal: true, target: ts.ScriptTarget.ES2023 };
  const { outputText } = ts.transpileDeclaration(readFileSync(path, "utf8"), { fileName: path, compilerOptions });
  const module = { declared: new Map(), linked: new Map(), exported: new Set() };
  for (const statement of ts.createSourceFile(path, outputText, ts.ScriptTarget.Latest, true).statements) {
    const { moduleSpecifier, importClause, exportClause, declarationList, modifiers } = statement;
    for (const { name, propertyName = name } of (importClause?.namedBindings ?? exportClause)?.elements ?? []) {
      if (moduleSpecifier) module.linked.set(name.text, [join(dirname(path), moduleSpecifier.text), propertyName.text]);
      if (exportClause) module.exported.add(name.text);
    }
    for (const { name } of declarationList?.declarations ?? (statement.name ? [statement] : [])) {
      module.declared.set(name.text, [...(module.declared.get(name.text) ?? []), statement]);
      if (modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) module.exported.add(name.text);
    }
  }
  modules.set(path, module);
  return module;
}

/** `values` names the entry's exports that exist at run time. */
export function standaloneDeclarations(entry, values) {
  const names = new Map();
  const parts = [];

  /** Gives the name under which the file holds this declaration, or nothing for a global. */
  function include(path, name) {
    const { declared, linked } = moduleAt(path);
    if (linked.has(name)) return include(...linked.get(name));
    if (!declared.has(name)) return undefined;
    const key = `${path} ${name}`;
    if (!names.has(key)) {
      const isTaken = [...names.values()].includes(name);
      names.set(key, isTaken ? `${name}${names.size}` : name);
      parts.push(...declared.get(name).map((statement) => rewritten(path, statement)));
    }
    return names.get(key);
  }

  function rewritten(path, statement) {
    const { text } = statement.getSourceFile();
    let result = "";
    let from = statement.pos;
    const replace = (node, replacement, end = node.end) => {
      result += text.slice(from, node.getStart()) + replacement;
      from = end;
    };
    const visit = (node) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) throw new Error(`${path}: a public declaration needs an annotation`);
      if (node.kind === ts.SyntaxKind.ExportKeyword) return replace(node, "", node.end + 1);
      if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
      const isMember = node.parent.name === node && node.parent !== statement && !ts.isVariableDeclaration(node.parent);
      if (!isMember) replace(node, include(path, node.text) ?? node.text);
    };
    visit(statement);
    return (result + text.slice(from, statement.end)).trim();
  }

  const exported = [...moduleAt(entry).exported].map((name) => [name, include(entry, name)]);
  const list = exported.map(
    ([name, own]) => `${values.includes(name) ? "" : "type "}${own === name ? name : `${own} as ${name}`}`,
  );
  return `${parts.join("\n")}\nexport { ${list.join(", ")} };\n`;
}
