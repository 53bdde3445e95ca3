// Small questions about any type.

export type IsAny<T> = 0 extends 1 & T ? true : false;
export type IsNever<T> = [T] extends [never] ? true : false;
/** Whether an option is known to be `true`, `false` or missing, and is not just a `boolean`. */
export type IsKnownFlag<T> = [T] extends [true] | [false] | [undefined] ? true : false;

/** Makes a hover show the properties, and not the names of these types. */
export type Plain<T> = { [Key in keyof T]: T[Key] } & {};

/** Mapping over a tuple's own keys keeps the columns in order, which a union of them does not. */
export type KeyAt<At, Name> = At extends `${number}` ? Name & string : never;

export type Mutable<Cells> = { -readonly [At in keyof Cells]: Cells[At] };
