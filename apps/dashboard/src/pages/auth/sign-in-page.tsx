import { useMutation } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { sessionApi } from '../../api/session-api.js';
import { useSession } from '../../session/context.js';
import { replaceSession } from '../../session/replace-session.js';
import { AuthLayout } from '../../ui/auth-layout.js';
import { Field, Form, Submit } from '../../ui/form.js';
import { UsernameField } from './credentials.js';

export function SignInPage() {
  const signIn = useMutation({ mutationFn: sessionApi.signIn, onSuccess: replaceSession });
  const footer = useSession().signup_enabled ? (
    <>
      New here? <Link to="/sign-up">Create a workspace</Link>
    </>
  ) : (
    <>
      The server prints the first sign-in when it first starts. For a lost password, see{' '}
      <code>failmemory operators</code>.
    </>
  );
  return (
    <AuthLayout title="Sign in" lead="See what is failing for your agents." footer={footer}>
      <Form mutation={signIn}>
        <UsernameField />
        <Field name="password" label="Password" type="password" autoComplete="current-password" />
        <Submit>Sign in</Submit>
      </Form>
    </AuthLayout>
  );
}
