/** A binary heap that gives up the item of the highest priority first. */
export class Heap<Item extends { priority: number }> {
  readonly items: Item[] = [];

  push(item: Item): void {
    const { items } = this;
    let at = items.length;
    while (at > 0 && items[(at - 1) >> 1].priority < item.priority) {
      items[at] = items[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    items[at] = item;
  }

  /** The heap must not be empty. */
  pop(): Item {
    const { items } = this;
    const top = items[0];
    const last = items.pop() as Item;
    if (items.length === 0) return top;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1].priority > items[child].priority) child++;
      if (!(items[child].priority > last.priority)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return top;
  }
}
