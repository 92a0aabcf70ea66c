/** What the promise gives, or `otherwise` if it takes too long. Its work is not stopped. */
export async function within<Result>(
  timeoutMs: number,
  promise: Promise<Result>,
  otherwise: Result,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<Result>((resolve) => {
    timer = setTimeout(resolve, timeoutMs, otherwise).unref();
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}
