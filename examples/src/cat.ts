export class Cat {
  disposition = '*purr*';

  constructor(private readonly sound = 'mrow') {}

  pet(where: string): string {
    if (where.includes('belly')) this.disposition = '*hiss*';
    return `${this.sound}.`;
  }

  isAwake(time: Date): boolean {
    return time.getUTCHours() < 5;
  }
}
