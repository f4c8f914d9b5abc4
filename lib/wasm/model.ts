/** No `externref`: NEAR counts it among the garbage-collected types, which it refuses. */
export type ValueType = "i32" | "i64" | "f32" | "f64" | "funcref";

export interface Signature {
  params: ValueType[];
  results: ValueType[];
}

/** nearcore's names for the reasons that it refuses to prepare a module. */
export type PrepareError =
  | "Deserialization"
  | "Instantiate"
  | "Memory"
  | "TooManyFunctions"
  | "TooManyLocals"
  | "TooManyGlobals"
  | "TooManyTables"
  | "TooManyTableElements"
  | "FunctionBodyTooLarge"
  | "InstrumentedCodeTooLarge"
  | "TooManyBlocksPerFunction"
  | "TooManyBlocksPerContract"
  | "TooManyTypes"
  | "TooManyParamsPerFunction"
  | "TooManyParamsPerContract"
  | "OperandStackTooLarge";
