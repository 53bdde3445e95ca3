export function fullName(first: string | null, last: string): string {
  const surname = last.replace(/^(?:Van|Von|De) /, (particle) => particle.toLowerCase());
  return first ? `${first} ${surname}` : surname;
}

export function slug(title: string): string {
  const letters = title.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return (letters.match(/[a-z0-9]+/g) ?? []).join('-');
}
