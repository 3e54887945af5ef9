import { isUniqueViolation } from '../../infra/database/pg-errors.js';
import { invalidFields } from '../../common/problem.js';

/** The write's result, or a 409 on the field whose value somebody already has. */
export function unlessTaken<Result>(path: string, write: Promise<Result>): Promise<Result> {
  return write.catch((error: unknown) => {
    if (!isUniqueViolation(error)) throw error;
    throw invalidFields([{ path, message: 'is taken' }], 'name_taken');
  });
}
