interface Frame {
  height: number;
  resultBytes: number;
  /** Past an unconditional branch, or nested in code that is. */
  dead: boolean;
}

/** Follows the sizes of a function's operands to find their peak, counting as nearcore does. */
export class OperandStack {
  peakBytes = 0;
  /** The bytes on the stack with one operand, with two, and so on. */
  private readonly totals: number[] = [0];
  private height = 0;
  private frame: Frame = { height: 0, resultBytes: 0, dead: false };
  private readonly outer: Frame[] = [];

  /** The number of open blocks. */
  get depth(): number {
    return this.outer.length;
  }

  get dead(): boolean {
    return this.frame.dead;
  }

  apply(pops: number, pushesBytes: number): void {
    if (this.frame.dead) return;
    this.height = Math.max(0, this.height - pops);
    if (pushesBytes === 0) return;
    const total = (this.totals[this.height] as number) + pushesBytes;
    this.totals[++this.height] = total;
    if (total > this.peakBytes) this.peakBytes = total;
  }

  diverge(): void {
    this.frame.dead = true;
  }

  open(resultBytes: number): void {
    this.outer.push(this.frame);
    this.frame = { height: this.height, resultBytes, dead: this.frame.dead };
  }

  /** Leaves the innermost block, and gives the size of its result without pushing it. */
  close(): number {
    const { height, resultBytes } = this.frame;
    this.height = height;
    this.frame = this.outer.pop() ?? this.frame;
    return resultBytes;
  }
}
