import { LIMITS } from '@failmemory/contract';
import { useMutation } from '@tanstack/react-query';
import { Link, Navigate } from '@tanstack/react-router';
import { sessionApi } from '../../api/session-api.js';
import { useSession } from '../../session/context.js';
import { replaceSession } from '../../session/replace-session.js';
import { AuthLayout } from '../../ui/auth-layout.js';
import { Field, Form, Submit } from '../../ui/form.js';
import { NewPasswordField, UsernameField } from './credentials.js';

export function SignUpPage() {
  const session = useSession();
  const signUp = useMutation({ mutationFn: sessionApi.signUp, onSuccess: replaceSession });

  if (session.operator) return <Navigate to="/" replace />;
  if (!session.signup_enabled) {
    return (
      <AuthLayout
        title="Sign-up is turned off"
        lead="Ask a workspace's owner for an invitation link."
      >
        <Link className="button" to="/">
          Sign in
        </Link>
      </AuthLayout>
    );
  }
  return (
    <AuthLayout
      title="Create a workspace"
      lead="Its agents share one memory, and you are its owner."
      footer={
        <>
          Already have an account? <Link to="/">Sign in</Link>
        </>
      }
    >
      <Form mutation={signUp}>
        <UsernameField hint="Letters, digits, dots, dashes and underscores." />
        <NewPasswordField />
        <Field
          name="workspace"
          label="Workspace name"
          autoComplete="organization"
          maxLength={LIMITS.nameChars}
        />
        <Submit>Create workspace</Submit>
      </Form>
    </AuthLayout>
  );
}
