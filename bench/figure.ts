/** One measurement in `npm run bench`. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** The most that the value may be, in the same unit. */
  goal?: number;
}

/** The default export of a `bench/NAME.bench.ts` module. */
export type Benchmark = () => Promise<Figure[]>;
