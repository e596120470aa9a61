/** Says what a task is doing and, if it can tell, which share of that is done. */
export type Report = (doing: string, done?: number) => void;
