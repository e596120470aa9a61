// Property tests repeat exactly. Set SEED to explore other cases; a failure prints its seed.
import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20260101) });
