// One listener for all clients, so that many of them raise no listener warning.
const tasks = new Set<() => void>();

function runTasks(): void {
  for (const task of [...tasks]) {
    cancelBeforeExit(task);
    task();
  }
}

/** Runs `task` once, when the process has nothing else left to do. */
export function beforeExit(task: () => void): void {
  if (tasks.size === 0) process.on('beforeExit', runTasks);
  tasks.add(task);
}

export function cancelBeforeExit(task: () => void): void {
  if (tasks.delete(task) && tasks.size === 0) process.off('beforeExit', runTasks);
}
