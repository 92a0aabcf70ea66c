import { HttpError } from './http-error.ts';

interface Waiting {
  connection: { readonly destroyed: boolean };
  start: () => void;
  drop: (error: Error) => void;
}

/** Serves requests one at a time, in order, and none whose caller has gone. */
export class RequestQueue {
  private readonly waiting = new Set<Waiting>();
  private isBusy = false;

  constructor(
    /** What the requests are, in the plural. */
    private readonly name: string,
    private readonly mostWaiting: number,
  ) {}

  async serve<Answer>(
    connection: Waiting['connection'],
    work: () => Promise<Answer>,
  ): Promise<Answer> {
    this.dropAbandoned();
    if (this.waiting.size >= this.mostWaiting) {
      const message = `${this.mostWaiting} ${this.name} are waiting already. Ask again shortly.`;
      throw new HttpError(429, message, { 'retry-after': '1' });
    }
    await new Promise<void>((start, drop) => {
      this.waiting.add({ connection, start, drop });
      if (!this.isBusy) this.startNext();
    });
    return work().finally(() => this.startNext());
  }

  private startNext(): void {
    this.dropAbandoned();
    const next = [...this.waiting].at(0);
    this.isBusy = next !== undefined && this.waiting.delete(next);
    next?.start();
  }

  private dropAbandoned(): void {
    for (const each of this.waiting) {
      if (!each.connection.destroyed) continue;
      this.waiting.delete(each);
      each.drop(new HttpError(408, 'The caller has gone.'));
    }
  }
}
