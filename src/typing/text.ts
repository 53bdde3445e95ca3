// Small steps on string types. Each is tail-recursive, which the compiler allows 1,000 deep.

/** What `String.prototype.trim` removes. */
// prettier-ignore
export type Space =
  | ' ' | '\t' | '\r' | '\v' | '\f' | '\u00a0' | '\u1680' | '\u2000' | '\u2001' | '\u2002'
  | '\u2003' | '\u2004' | '\u2005' | '\u2006' | '\u2007' | '\u2008' | '\u2009' | '\u200a'
  | '\u2028' | '\u2029' | '\u202f' | '\u205f' | '\u3000' | '\ufeff';

export type TrimStart<S> = S extends `        ${infer Rest}`
  ? TrimStart<Rest>
  : S extends `${Space}${infer Rest}`
    ? TrimStart<Rest>
    : S;

type TrimEnd<S> = S extends `${infer Rest}        `
  ? TrimEnd<Rest>
  : S extends `${infer Rest}${Space}`
    ? TrimEnd<Rest>
    : S;

export type Trim<S> = TrimEnd<TrimStart<S>> & string;

export type Has<S, Part extends string> = S extends `${string}${Part}${string}` ? true : false;

/** Whether all of the text is known: not `string`, and not a template with `${}` in it. */
export type IsLiteral<S extends string> = Record<never, never> extends Record<S, 1> ? false : true;

/** Whether one edit, or one swap of neighbours, turns `A` into `B`. */
export type IsNear<A, B> = [A, B] extends [`${infer A1}${infer As}`, `${infer B1}${infer Bs}`]
  ? A1 extends B1
    ? IsNear<As, Bs>
    : As extends Bs | B
      ? true
      : A extends Bs
        ? true
        : [As, Bs] extends [`${B1}${infer Rest}`, `${A1}${infer Same}`]
          ? Rest extends Same
            ? true
            : false
          : false
  : `${A & string}${B & string}` extends `${string}${infer Second}${string}`
    ? Second extends ''
      ? true
      : false
    : true;
