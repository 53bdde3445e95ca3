import { unstubbed } from './system';

/** Loads a module when it is first needed, which may be inside a test that has stubbed `fs`. */
export function lazily<Module>(load: () => Module): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= unstubbed(load));
}
