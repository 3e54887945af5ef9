import { expect, test, vi } from 'vitest';
import { MINUTE, SECOND } from '../../src/common/clock.js';
import { DatabaseClock } from '../../src/infra/database-clock.js';
import { Postgres } from '../../src/infra/database/postgres.js';
import { useService } from '../support/tenant.js';

const service = useService();

test.each([2 * MINUTE, -2 * MINUTE])(
  "a replica that is %i ms off keeps Postgres's time",
  async (skew) => {
    const wrong = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + skew);
    const clock = new DatabaseClock(service.app.get(Postgres));
    wrong.mockRestore();
    await clock.onModuleInit();
    clock.onModuleDestroy();
    expect(Math.abs(clock.now() - Date.now())).toBeLessThan(5 * SECOND);
  },
);
