/** What `action` returns, or nothing if it throws. For a failure whose cause makes no difference to the caller. */
export function unlessThrown<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
