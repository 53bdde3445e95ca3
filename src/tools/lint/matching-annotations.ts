import type { Rule } from 'eslint';
import type * as Ast from 'estree';
import { printable } from '../../base/text/printable';
import type { Plan } from '../../cases/plan';
import { pointAtHeader } from '../../table/columns';
import type { Column } from '../../table/table';
import { keyOf } from '../syntax/values';
import { parametersOf } from './callback';
import { ruleOver } from './file';
import { usesOf, type TableUse } from './plans';

/** The little of TypeScript's syntax that this rule reads. */
interface Type {
  readonly type: string;
  readonly typeName?: { readonly name?: string };
  readonly types?: readonly Type[];
  readonly members?: readonly (Annotated & { key?: Ast.Node; computed: boolean })[];
}
type Annotated = Ast.Node & { readonly typeAnnotation?: { readonly typeAnnotation: Type } };

const TYPE_BY_KEYWORD: Readonly<Record<string, string | undefined>> = {
  TSNumberKeyword: 'number',
  TSBigIntKeyword: 'bigint',
  TSBooleanKeyword: 'boolean',
};

/**
 * The column type that matches an annotation such as `number`, which a cell of text cannot satisfy.
 */
function headerTypeOf(type: Type | undefined): string | undefined {
  const all = type?.types ?? (type ? [type] : []);
  const isNull = (part: Type): boolean => part.type === 'TSNullKeyword';
  const isUndefined = (part: Type): boolean => part.type === 'TSUndefinedKeyword';
  const [only, other] = all.filter((part) => !isNull(part) && !isUndefined(part));
  if (!only || other) return undefined;
  const name = only.typeName?.name === 'Date' ? 'date' : TYPE_BY_KEYWORD[only.type];
  if (name === undefined) return undefined;
  if (all.some(isNull)) return `${name}?`;
  return all.some(isUndefined) ? `${name}=` : name;
}

/** Each parameter, or each key of the row, with its column. */
function annotatedIn(
  { form, callback }: TableUse,
  { finder, inputs, extra }: Plan,
): [Annotated, Column?][] {
  const parameters: Annotated[] = parametersOf(callback!);
  if (form === 'positional' || form === 'yields') {
    const given = inputs.slice(0, extra?.at);
    return parameters.map((parameter, at) => [parameter, given[at]]);
  }
  return (parameters[0]?.typeAnnotation?.typeAnnotation.members ?? []).map((member) => {
    const name = member.key && keyOf({ ...member, key: member.key });
    return [member, name === undefined ? undefined : finder.findOnly(name)];
  });
}

/** Where a type could be added to a column's heading. */
function endOfHeading({ placed }: TableUse, { table }: Plan, column: Column): number | undefined {
  if (!column.heading || column.type) return undefined;
  return placed.offsetOf(table.header!.line, pointAtHeader(table, column.index).excerpt!.to!);
}

export const matchingAnnotations = ruleOver(
  {
    type: 'problem',
    hasSuggestions: true,
    docs: {
      description: 'Report a parameter whose annotation says that it is no text, when it is',
    },
    messages: {
      text: 'The column "{{name}}" gives text, whatever this annotation says. Write "{{name}}: {{type}}" in the header.',
      header: 'Write "{{name}}: {{type}}" in the header.',
    },
  },
  (file, context) => {
    for (const use of file.targets.flatMap((target) => usesOf(file, target))) {
      const { plan } = use.interpretations[0]!;
      if (!plan || !use.options || !use.callback) continue;
      for (const [node, column] of annotatedIn(use, plan)) {
        const type = headerTypeOf(node.typeAnnotation?.typeAnnotation);
        const givesText = ['string', 'union'].includes(column?.type?.name ?? 'string');
        if (!type || !column || !givesText) continue;
        if (!plan.table.rows.some(({ cells }) => typeof cells[column.index] === 'string')) continue;
        const data = { name: printable(column.heading ?? column.name), type };
        const at = endOfHeading(use, plan, column);
        const fix: Rule.ReportFixer = (fixer) =>
          fixer.insertTextAfterRange([at!, at!], `: ${type}`);
        const suggest = at === undefined ? [] : [{ messageId: 'header', data, fix }];
        context.report({ node, messageId: 'text', data, suggest });
      }
    }
  },
);
