import { onlineAlgorithms } from "@evenkeel/online";
import { robustAlgorithms } from "@evenkeel/robust";

export const schedulerAlgorithms = [...robustAlgorithms, ...onlineAlgorithms];
