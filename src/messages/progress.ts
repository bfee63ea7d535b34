/** One step of a long job. `total` is absent while it is unknown. */
export interface Progress {
  task: string;
  done: number;
  total?: number;
}
