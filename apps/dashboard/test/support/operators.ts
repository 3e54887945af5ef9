import { randomBytes, scryptSync } from 'node:crypto';
import { PrismaService } from '../../../api/src/infra/database/prisma.js';

// A hash names its own cost. At the server's, making an operator and signing in would be much
// of a test's time. Passwords that a test sets through a page still get that cost.
const COST = { N: 16, r: 8, p: 1 };

function cheapHash(password) {
  const salt = randomBytes(16);
  const key = scryptSync(password, salt, 32, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join(
    '$',
  );
}

export async function createOperator({ app, administration }, workspace, role) {
  const username = `${role}-${randomBytes(4).toString('hex')}`;
  const password = randomBytes(12).toString('hex');
  await administration.operators.create(app.get(PrismaService), username, cheapHash(password));
  await administration.addOperator(username, workspace.id, role);
  return { username, password };
}
