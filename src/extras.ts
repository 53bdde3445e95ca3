import { lazily } from './lazily';
import type * as Extras from './with-extras';

export const extras = lazily(() => require('./with-extras') as typeof Extras);
