import { type OperatorFunction, Subject } from 'rxjs';

/**
 * Turns a synchronous, one-for-one operator into a function. RxJS has no back-pressure, so this is
 * how a source pulls: it feeds the next value only when it has dealt with the last result.
 */
export function drive<In, Out>(operator: OperatorFunction<In, Out>): (value: In) => Out {
  const source = new Subject<In>();
  let result: Out;
  let failure: { error: unknown } | undefined;
  source.pipe(operator).subscribe({
    next: (latest) => (result = latest),
    error: (error: unknown) => (failure = { error }),
  });
  return (value) => {
    source.next(value);
    if (failure) throw failure.error;
    return result;
  };
}
