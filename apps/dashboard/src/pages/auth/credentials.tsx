import { LIMITS } from '@failmemory/contract';
import { Field } from '../../ui/form.js';

export function UsernameField({ hint }: { hint?: string }) {
  return (
    <Field
      name="username"
      label="Username"
      hint={hint}
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus
    />
  );
}

export function NewPasswordField({ name = 'password', label = 'Password' }) {
  return (
    <Field
      name={name}
      label={label}
      hint={`At least ${LIMITS.passwordMinChars} characters.`}
      type="password"
      autoComplete="new-password"
      minLength={LIMITS.passwordMinChars}
    />
  );
}
