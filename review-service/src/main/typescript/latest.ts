/** Runs a task on demand, one at a time. Demands that come while it runs make one more run, not one each. */
export function latest(task: () => Promise<void>): () => Promise<void> {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) {
      return;
    }
    running = true;
    let fault: unknown;
    while (wanted) {
      wanted = false;
      fault = await task().catch((thrown: unknown) => thrown);
    }
    running = false;
    if (fault !== undefined) {
      throw fault;
    }
  };
}

export function pause(millis: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, millis));
}

/** The last few answers to requests. One that fails is asked for again the next time. */
export class Recent<K, V> {
  readonly #answers = new Map<K, Promise<V>>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  get(key: K, request: () => Promise<V>): Promise<V> {
    const answer = this.#answers.get(key) ?? request();
    answer.catch(() => this.#answers.delete(key));
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    for (const oldest of [...this.#answers.keys()].slice(0, -this.#size)) {
      this.#answers.delete(oldest);
    }
    return answer;
  }

  clear(): void {
    this.#answers.clear();
  }
}
