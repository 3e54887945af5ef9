import {
  Injectable,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { unknownParameterWarnings } from '../requests/unknown-fields.js';
import { contextOf } from './request-context.js';

/** Any operator's query may name the workspace. */
const ALWAYS_KNOWN = ['workspace_id'];

/**
 * Names the query parameters that were ignored, so that a misspelt filter does not pass for an
 * unfiltered answer. A JSON answer gets `warnings`. An export has no place for them but the header.
 */
@Injectable()
export class UnknownParameters implements NestInterceptor {
  intercept(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const context = contextOf(host);
    const known = [...Object.keys(context.spec.query?.shape ?? {}), ...ALWAYS_KNOWN];
    const warnings = unknownParameterWarnings(known, context.parameters());
    if (warnings.length === 0) return next.handle();

    context.reply.header('failmemory-warning', warnings.join(' ').replace(/[^ -~]/g, '?'));
    const isJson = context.spec.answer !== undefined;
    return next
      .handle()
      .pipe(map((answer) => (isJson ? { ...(answer as object), warnings } : answer)));
  }
}
