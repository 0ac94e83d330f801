/** A form's changes, kept in this browser until they are saved, so that a reload or another view loses nothing. */
export class Unsaved<T> {
  readonly #key: string;
  readonly #base: string;

  /** Changes count only on top of the `base` that they were made from. */
  constructor(form: string, job: string, base: string) {
    this.#key = `shoal.${form}.1.${job}`;
    this.#base = base;
  }

  get kept(): T | undefined {
    const stored: { base: string; value: T } | null = JSON.parse(localStorage.getItem(this.#key) ?? "null");
    return stored?.base === this.#base ? stored.value : undefined;
  }

  keep(value: T): void {
    localStorage.setItem(this.#key, JSON.stringify({ base: this.#base, value }));
  }

  forget(): void {
    localStorage.removeItem(this.#key);
  }
}
