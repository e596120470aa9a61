declare module "greedy-number-partitioning" {
  export default function partition(numbers: number[], subsets: number): number[][];
}
