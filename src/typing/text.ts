// Small steps on string types. Each is tail-recursive, which the compiler allows 1,000 deep.

/** What `String.prototype.trim` removes. */
// prettier-ignore
export type Space =
  | ' ' | '\t' | '\r' | '\v' | '\f' | '\u00a0' | '\u1680' | '\u2000' | '\u2001' | '\u2002'
  | '\u2003' | '\u2004' | '\u2005' | '\u2006' | '\u2007' | '\u2008' | '\u2009' | '\u200a'
  | '\u2028' | '\u2029' | '\u202f' | '\u205f' | '\u3000' | '\ufeff';

// Inferring from a pattern with `Space` in it makes a type for each of its members, so the plain
// space is tried first, and the others only where a cheaper test has found one.

export type TrimStart<S> = S extends ` ${infer Rest}`
  ? TrimStart<Rest extends `       ${infer Later}` ? Later : Rest>
  : S extends `${Space}${string}`
    ? TrimStart<S extends `${Space}${infer Rest}` ? Rest : never>
    : S;

type TrimEnd<S> = S extends `${infer Rest} `
  ? TrimEnd<Rest extends `${infer Earlier}       ` ? Earlier : Rest>
  : S extends `${string}${Space}`
    ? TrimEnd<S extends `${infer Rest}${Space}` ? Rest : never>
    : S;

/** The same for text that has no space but the plain one, at a fraction of the cost. */
export type TrimPlain<S> = S extends ` ${infer Rest}`
  ? TrimPlain<Rest extends `       ${infer Later}` ? Later : Rest>
  : S extends `${infer Rest} `
    ? TrimPlain<Rest extends `${infer Earlier}       ` ? Earlier : Rest>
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
