/** What a method says it found. `src/verify` decides whether it did. */
export interface Claim {
  /** `solved` delivers all that can be delivered, at least cost. */
  readonly kind: "solved" | "unbounded" | "stopped";
  /** Within its bounds. */
  readonly flow: Float64Array;
  readonly price: Float64Array;
  /** 1 for each arc whose reduced cost is zero. */
  readonly tied: Uint8Array;
  /** Whether the flow leaves a node out of balance, if only by rounding. */
  readonly fallsShort: boolean;
  /** If unbounded, the arcs of a cycle that gains without limit. */
  readonly cycle?: Int32Array;
}
