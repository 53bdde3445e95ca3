// Only a resolver that ignores "exports" in package.json comes here, as that of Jest 27 does.
throw new Error('specify-each needs Jest 28.1 or newer, but this is an older one. Upgrade Jest.');
