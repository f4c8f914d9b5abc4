/** Public nodes refuse bursts, and a browser opens six connections to a host. */
const AT_ONCE = 6;

/** `Promise.all` over `items`, a few at a time. */
export async function mapLimited<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  async function drain(): Promise<void> {
    for (const [index, item] of queue) results[index] = await work(item);
  }
  await Promise.all(Array.from({ length: AT_ONCE }, drain));
  return results;
}
