/** Keeps the most recently used results of a costly computation. Callers that arrive during one share it. */
export class Recent<Value> {
  private readonly values = new Map<string, Promise<Value>>();

  constructor(private readonly capacity: number) {}

  async get(key: string, compute: () => Promise<Value>): Promise<Value> {
    const value = this.values.get(key) ?? compute();
    // A Map keeps its keys in order of insertion, so the first is the least recently used.
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.capacity) this.values.delete(this.values.keys().next().value!);
    try {
      return await value;
    } catch (error) {
      this.values.delete(key);
      throw error;
    }
  }
}
